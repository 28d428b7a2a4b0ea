// Two ways to name a place: JSON Pointers, as in errors, and the paths of the search language.

const STEP = /\.([A-Za-z_]\w*)|\[("(?:[^"\\]|\\.)*")\]|\[(\d+|\*)\]/g;

/** @param {string} pointer @param {string | number} key */
export const pointerTo = (pointer, key) => `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;

/** Whether a pointer is at or below another. @param {string} pointer @param {string} ancestor */
export const isWithin = (pointer, ancestor) => `${pointer}/`.startsWith(`${ancestor}/`);

/** @param {Json | undefined} value @param {string} key */
export function child(value, key) {
  if (value instanceof Map) return value.get(key);
  return Array.isArray(value) ? value[Number(key)] : undefined;
}

/** @param {Json | undefined} value @param {string} pointer @returns {Json | undefined} */
export function atPointer(value, pointer) {
  const keys = pointer.split("/").slice(1);
  return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")).reduce(child, value);
}

/** The value at a path such as `md.peaks[*].height`; `[*]` gives a list.
 * @param {Json} metadata @param {string} path @returns {Json | undefined} */
export function atPath(metadata, path) {
  let found = [metadata];
  let many = false;
  for (const [, name, quoted, index] of path.matchAll(STEP)) {
    many ||= index === "*";
    found = found.flatMap((value) => {
      if (index === "*") return Array.isArray(value) ? value : [];
      const next = child(value, name ?? index ?? JSON.parse(quoted));
      return next === undefined ? [] : [next];
    });
  }
  return many && found.length ? found : found[0];
}

/** The path and value of each field that is not an object. @param {JsonObject} object @returns {[string, Json][]} */
export function leaves(object, path = "md") {
  return [...object].flatMap(([key, value]) => {
    const below = path + (/^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
    return value instanceof Map ? leaves(value, below) : [[below, value]];
  });
}
