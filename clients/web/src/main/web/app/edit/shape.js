// Reads from a JSON Schema what a form needs. It never judges a value: the server does that.
import { typeOf } from "../json/exact.js";
import { atPointer, child } from "../json/paths.js";

const MAX_PARTS = 50;

/** A subschema, and the document in which its references are read. @typedef {{node?: Json, document?: Json}} Part */

/**
 * @typedef {object} Shape
 * @property {string[]} types
 * @property {Map<string, Part[]>} properties
 * @property {Part[]} items
 * @property {Json[]} required
 * @property {Json[]} [choices]
 * @property {(keyword: string) => Json | undefined} get the keyword's value in the first part that has it
 */

/** @param {Json | undefined} value @returns {Json[]} */
const listOf = (value) => (value === undefined ? [] : Array.isArray(value) ? value : [value]);

/** @param {Schema | undefined} schema @returns {(parts: Part[]) => Shape} */
export function shapesOf(schema) {
  const stored = schema ? [schema, ...Object.values(schema.resolved ?? {})] : [];
  const documents = new Map(
    stored.flatMap(({ id, definition, resources }) => [[id, definition], ...(resources ?? [])]),
  );

  /**
   * A file is found by the end of its address. One that is not is edited as JSON.
   * @param {string} reference @param {Part} from
   */
  function follow(reference, from) {
    const [address, fragment = ""] = reference.split("#");
    const ending = `/${address.replace(/^(\.\.?\/)+/, "")}`;
    const key = [...documents.keys()].find((name) => `/${name}`.endsWith(ending) || name.startsWith(`${address}:`));
    const document = address ? documents.get(key ?? "") : from.document;
    return { node: /^(\/|$)/.test(fragment) ? atPointer(document, decodeURIComponent(fragment)) : undefined, document };
  }

  /** Adds the parts that apply along with one. @param {Part} part @param {Part[]} found */
  function gather(part, found) {
    const { node, document } = part;
    if (!(node instanceof Map) || found.length >= MAX_PARTS || found.some((other) => other.node === node)) return;
    found.push(part);
    const reference = node.get("$ref");
    if (typeof reference === "string") gather(follow(reference, part), found);
    // A choice between one thing and null is that thing, as far as a form goes.
    const branches = listOf(node.get("anyOf") ?? node.get("oneOf")).filter(
      (branch) => child(branch, "type") !== "null",
    );
    for (const other of [...listOf(node.get("allOf")), ...(branches.length === 1 ? branches : [])]) {
      gather({ node: other, document }, found);
    }
  }

  return (parts) => {
    /** @type {Part[]} */
    const all = [];
    parts.forEach((part) => gather(part, all));
    /** @type {Shape["get"]} */
    const get = (keyword) => all.map(({ node }) => child(node, keyword)).find((value) => value !== undefined);
    const properties = new Map();
    for (const { node, document } of all) {
      const declared = child(node, "properties");
      for (const [name, property] of declared instanceof Map ? declared : []) {
        properties.set(name, [...(properties.get(name) ?? []), { node: property, document }]);
      }
    }
    const constant = get("const");
    return {
      types: listOf(get("type") ?? (properties.size > 0 ? "object" : undefined)).map((type) =>
        type === "integer" ? "number" : String(type),
      ),
      properties,
      items: all.map(({ node, document }) => ({ node: child(node, "items"), document })),
      required: all.flatMap(({ node }) => listOf(child(node, "required"))),
      choices: constant !== undefined ? [constant] : get("enum") === undefined ? undefined : listOf(get("enum")),
      get,
    };
  };
}

/** The type to edit a value as; `json` if the shape leaves it open or the value goes against it.
 * @param {Shape} shape @param {Json | undefined} value */
export function typeFor({ types }, value) {
  if (value === undefined) {
    const useful = types.filter((type) => type !== "null");
    return useful.length === 1 ? useful[0] : "json";
  }
  return value !== null && (types.length === 0 || types.includes(typeOf(value))) ? typeOf(value) : "json";
}
