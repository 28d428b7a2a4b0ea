import { get } from "../api/http.js";
import { typeOf } from "../json/exact.js";
import { leaves } from "../json/paths.js";
import { useLoad } from "../ui/hooks.js";

/** @typedef {import("../ui/hooks.js").Loading<Field[]>} Fields */

/**
 * The metadata paths in use. The server goes through every record for them, so they are asked for only once wanted.
 * @param {import("./query.js").Query} query @param {boolean} wanted @returns {Fields}
 */
export const useFields = ({ collection, schema }, wanted) =>
  useLoad(
    async () => (wanted ? (await get("/v1/fields", { collection, schema })).items : undefined),
    [collection, schema, wanted],
  );

/** What to suggest until the server has answered. @param {DataRecord[]} records @returns {Field[]} */
export function fieldsAmong(records) {
  const values = new Map(records.flatMap(({ metadata }) => leaves(metadata)));
  return [...values].map(([path, value]) => ({ path, types: [typeOf(value)], count: 0 }));
}
