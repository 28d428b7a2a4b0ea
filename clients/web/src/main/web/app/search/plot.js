import { url } from "../api/http.js";
import { Numeral } from "../json/exact.js";
import { counted } from "../ui/format.js";
import { Labelled, options } from "../ui/forms.js";
import { useLoad } from "../ui/hooks.js";
import { html } from "../ui/preact.js";
import { addressWith, go } from "../ui/router.js";
import { Empty, Loaded } from "../ui/states.js";
import { cellOf, commonFields, labelOf } from "./columns.js";
import { allPages, queryOf } from "./query.js";
import { binsOf, scaleOf } from "./scale.js";

const MAX_RECORDS = 5000;
const FRAME = { left: 76, right: 870, top: 16, bottom: 310 };

/** @typedef {{id: string, title: string, at: number[]}} Point */
/** @typedef {import("./scale.js").Scale} Scale */

/** A histogram of one field, or a scatter plot of two.
 * @param {{params: URLSearchParams, fields: Field[], records: DataRecord[]}} props */
export function Plot({ params, fields, records }) {
  const numeric = fields
    .filter(({ path, types }) => types.includes("number") && !path.includes("[*]"))
    .map(({ path }) => path);
  const x = params.get("x") ?? commonFields(records).find(({ path }) => numeric.includes(path))?.path ?? numeric[0];
  const y = params.get("y") ?? "";
  const query = queryOf(params);
  const axes = [x, y].filter(Boolean);
  const data = useLoad((signal) => gather(query, axes, signal), [JSON.stringify([query, axes])]);
  if (!x) return html`<${Empty} title="Nothing to plot"><p>These records have no numeric field.</p><//>`;
  /** @param {string} name @param {string} value @param {Children} [first] */
  const choice = (name, value, first) => html`
    <select value=${value} onChange=${(event) => go(addressWith(params, { x, [name]: event.target.value }))}>
      ${first}${options([...new Set([...numeric, ...axes])])}
    </select>`;
  /** @param {Awaited<ReturnType<typeof gather>>} gathered */
  const show = ({ points, paths, partial }) =>
    points.length === 0
      ? html`<${Empty} title="Nothing to plot"><p>No match has a number in ${paths.join(" and ")}.</p><//>`
      : html`<${paths.length > 1 ? Scatter : Histogram} points=${points} paths=${paths} params=${params} />
        <small>
          ${partial && "The first "}
          ${counted(points.length, "record")} with a number in ${paths.map(labelOf).join(" and ")}.
        </small>`;
  return html`<div class="card padded stack" aria-busy=${data.busy}>
    <div class="inline">
      <${Labelled} label="Horizontal">${choice("x", x)}<//>
      <${Labelled} label="Vertical">${choice("y", y, html`<option value="">Number of records</option>`)}<//>
    </div>
    <${Loaded} from=${data}>${show}<//>
  </div>`;
}

/** @param {import("./query.js").Query} query @param {string[]} paths @param {AbortSignal} signal */
async function gather(query, paths, signal) {
  /** @type {Point[]} */
  const points = [];
  // A comparison holds only between numbers, so this leaves out records with anything else there.
  const filters = [...query.filters, ...paths.map((path) => `${path} >= 0 or ${path} < 0`)];
  for await (const records of paths.length ? allPages({ ...query, filters }, signal) : []) {
    if (points.length >= MAX_RECORDS) return { points, paths, partial: true };
    for (const record of records) {
      const at = paths
        .map((path) => cellOf(record, path))
        .map((cell) => (cell instanceof Numeral ? Number(cell.text) : NaN));
      if (at.every(Number.isFinite)) points.push({ id: record.id, title: record.title, at });
    }
  }
  return { points, paths, partial: false };
}

/** @param {Scale} scale @param {number} value */
const across = ({ low, high }, value) => FRAME.left + ((value - low) / (high - low)) * (FRAME.right - FRAME.left);
/** @param {Scale} scale @param {number} value */
const up = ({ low, high }, value) => FRAME.bottom - ((value - low) / (high - low)) * (FRAME.bottom - FRAME.top);

/** @param {{x: Scale, y: Scale, labels: string[], children: Children}} props */
function Axes({ x, y, labels, children }) {
  const stride = Math.ceil(x.ticks.length / 9);
  return html`<div class="scrolls">
    <svg class="plot" viewBox="0 0 900 364" role="group" aria-label=${labels.join(" against ")}>
      ${y.ticks.map(
        (tick) => html`
          <line x1=${FRAME.left} x2=${FRAME.right} y1=${up(y, tick)} y2=${up(y, tick)} />
          <text x=${FRAME.left - 8} y=${up(y, tick) + 4} text-anchor="end">${tick}</text>`,
      )}
      ${x.ticks
        .filter((_, index) => index % stride === 0)
        .map(
          (tick) => html`
            <text x=${across(x, tick)} y=${FRAME.bottom + 20} text-anchor="middle">${tick}</text>`,
        )}
      <text class="axis" x=${(FRAME.left + FRAME.right) / 2} y="356" text-anchor="middle">${labels[1]}</text>
      <text class="axis" transform="translate(14 ${FRAME.bottom / 2}) rotate(-90)" text-anchor="middle">
        ${labels[0]}
      </text>
      ${children}
    </svg></div>`;
}

/** A bar leads to its records. @param {{points: Point[], paths: string[], params: URLSearchParams}} props */
function Histogram({ points, paths: [path], params }) {
  const values = points.map(({ at }) => at[0]);
  const x = scaleOf(values, 40);
  const bins = binsOf(values, x.ticks);
  const y = scaleOf([0, ...bins.map(({ count }) => count)], 6, 1);
  return html`<${Axes} x=${x} y=${y} labels=${["Records", labelOf(path)]}>
    ${bins
      .filter(({ count }) => count > 0)
      .map(({ from, to, count }) => {
        const range = `${path} >= ${from} and ${path} ${to === x.high ? "<=" : "<"} ${to}`;
        const height = Math.max(FRAME.bottom - up(y, count), 2);
        return html`<a href=${addressWith(params, { x: path, filter: [...params.getAll("filter"), range] })}>
          <title>${from} to ${to}: ${counted(count, "record")}</title>
          <rect x=${across(x, from) + 1} y=${FRAME.bottom - height} width=${across(x, to) - across(x, from) - 2}
            height=${height} />
        </a>`;
      })}
  <//>`;
}

/** @param {{points: Point[], paths: string[]}} props */
function Scatter({ points, paths }) {
  const [x, y] = [0, 1].map((axis) =>
    scaleOf(
      points.map(({ at }) => at[axis]),
      8,
    ),
  );
  return html`<${Axes} x=${x} y=${y} labels=${paths.map(labelOf).reverse()}>
    ${points.map(
      ({ id, title, at }) => html`<a href=${url`#/records/${id}`} tabindex="-1">
        <title>${title}: ${at.join(", ")}</title><circle cx=${across(x, at[0])} cy=${up(y, at[1])} r="4.5" />
      </a>`,
    )}
  <//>`;
}
