import { Numeral, stringify } from "../json/exact.js";
import { atPath, leaves } from "../json/paths.js";

const RECORDS_CONSULTED = 50;
const SHORT_TEXT = 40;

/** @param {DataRecord} record @param {string} column @returns {Json | undefined} */
export function cellOf(record, column) {
  if (/^md\b/.test(column)) return atPath(record.metadata, column);
  if (column === "valid") return record.validation.valid;
  if (column === "size") return new Numeral(String(record.size));
  return new Map(Object.entries(record)).get(column);
}

/** Fields with short values, commonest first: what to show until the user chooses. @param {DataRecord[]} records */
export function commonFields(records) {
  /** @type {Map<string, {path: string, count: number, values: Set<string>, text: boolean}>} */
  const tally = new Map();
  for (const [path, value] of records.slice(0, RECORDS_CONSULTED).flatMap((record) => leaves(record.metadata))) {
    if (Array.isArray(value) || stringify(value).length > SHORT_TEXT) continue;
    const field = tally.get(path) ?? { path, count: 0, values: new Set(), text: typeof value === "string" };
    field.count++;
    field.values.add(stringify(value));
    tally.set(path, field);
  }
  return [...tally.values()].sort((a, b) => b.count - a.count || b.values.size - a.values.size);
}

/** @param {string} path */
export const labelOf = (path) =>
  /^md\b/.test(path) ? path.replace(/^md\.?/, "") : path.replace(/^./, (first) => first.toUpperCase());
