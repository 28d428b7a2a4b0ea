// The part of a record that is edited, as one JSON object, so that it can be compared and merged.
import { same } from "../json/changes.js";

/** @type {(keyof DataRecord)[]} */
const FIELDS = ["title", "description", "alias", "tags", "schema", "enforce", "metadata"];

/** @param {Partial<DataRecord>} record @returns {JsonObject} */
export function draftOf(record) {
  const present = FIELDS.filter((name) => record[name] !== undefined);
  return new Map(present.map((name) => [name, /** @type {Json} */ (record[name])]));
}

/** A JSON Patch, as a merge patch cannot set a field to null. @param {JsonObject} base @param {JsonObject} draft */
export const patchOf = (base, draft) =>
  FIELDS.filter((name) => !same(base.get(name), draft.get(name))).map((name) => ({
    op: draft.has(name) ? "add" : "remove",
    path: `/${name}`,
    value: draft.get(name),
  }));
