/** @typedef {{low: number, high: number, step: number, ticks: number[]}} Scale */

/** A range that covers the values, cut into about `parts` round steps.
 * @param {number[]} values at least one @param {number} parts @returns {Scale} */
export function scaleOf(values, parts, smallestStep = 0) {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const rough = Math.max(
    most / parts - least / parts || Math.abs(most) / parts || 1,
    Math.abs(most) * 1e-12,
    smallestStep,
  );
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const length = Math.max(Math.ceil(most / step) - first, 1) + 1;
  const ticks = Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(15)));
  return { low: ticks[0], high: ticks[length - 1], step, ticks };
}

/**
 * Each bin takes in its lower edge, and the last its upper edge too.
 * @param {number[]} values @param {number[]} edges
 */
export function binsOf(values, edges) {
  const bins = edges.slice(1).map((to, index) => ({ from: edges[index], to, count: 0 }));
  for (const value of values) (bins.find((bin) => value < bin.to) ?? bins[bins.length - 1]).count++;
  return bins;
}
