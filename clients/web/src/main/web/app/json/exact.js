// JSON that survives a round trip. JSON.parse rounds big integers, respells 1.50 and moves keys such as "2" first.

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const SPACE = /[ \t\n\r]*/y;

/** A number, as it was spelled. */
export class Numeral {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }
}

/** @param {string} text @returns {Json} @throws {SyntaxError} with the line and column */
export function parse(text) {
  let at = 0;

  /** @param {string} what */
  function fault(what) {
    const lines = text.slice(0, at).split("\n");
    return new SyntaxError(`Line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${what}.`);
  }

  /** @param {RegExp} pattern */
  function match(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  /** @param {string} sign */
  function take(sign) {
    match(SPACE);
    if (text[at] !== sign) return false;
    at++;
    return true;
  }

  /** After its opening quote. @returns {string} */
  function string() {
    const start = at - 1;
    while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
    try {
      return JSON.parse(text.slice(start, ++at));
    } catch {
      at = start;
      throw fault("this string is not closed on its line, or has a wrong escape");
    }
  }

  /** @param {string} closer @param {() => void} member */
  function members(closer, member) {
    if (take(closer)) return;
    do member();
    while (take(","));
    if (!take(closer)) throw fault(`expected a comma or ${closer}`);
  }

  function object() {
    /** @type {JsonObject} */
    const fields = new Map();
    members("}", () => {
      if (!take('"')) throw fault("expected a field name in double quotes");
      const key = string();
      if (fields.has(key)) throw fault(`the field ${JSON.stringify(key)} appears twice`);
      if (!take(":")) throw fault("expected a colon");
      fields.set(key, value());
    });
    return fields;
  }

  function array() {
    /** @type {Json[]} */
    const items = [];
    members("]", () => items.push(value()));
    return items;
  }

  /** @returns {Json} */
  function value() {
    if (take('"')) return string();
    if (take("{")) return object();
    if (take("[")) return array();
    const number = match(NUMBER);
    if (number) return new Numeral(number);
    const word = match(WORD);
    if (word) return JSON.parse(word);
    throw fault("expected a value");
  }

  const result = value();
  match(SPACE);
  if (at < text.length) throw fault("expected the end");
  return result;
}

/** Takes plain objects and numbers too. @param {unknown} value @param {string} [indent] @returns {string} */
export function stringify(value, indent = "", margin = "\n") {
  if (value instanceof Numeral) return value.text;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const inner = margin + indent;
  const parts = Array.isArray(value)
    ? value.map((item) => stringify(item, indent, inner))
    : [...(value instanceof Map ? value : Object.entries(value))]
        .filter(([, field]) => field !== undefined)
        .map(([key, field]) => JSON.stringify(key) + (indent ? ": " : ":") + stringify(field, indent, inner));
  const body = indent && parts.length ? inner + parts.join("," + inner) + margin : parts.join(",");
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/** A string as it is, and anything else as JSON. @param {Json | undefined} value */
export const asText = (value) => (typeof value === "string" ? value : value === undefined ? "" : stringify(value));

/** @param {Json} value @returns {string} its type, by JSON Schema's name */
export function typeOf(value) {
  if (value === null) return "null";
  if (value instanceof Numeral) return "number";
  if (value instanceof Map) return "object";
  return Array.isArray(value) ? "array" : typeof value;
}
