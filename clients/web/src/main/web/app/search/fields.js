import { get } from "../api/http.js";
import { useLoad } from "../ui/hooks.js";

/** @typedef {import("../ui/hooks.js").Loading<Field[]>} Fields */

/**
 * The metadata paths in use. The server reads thousands of records for them, so they are asked for only once wanted.
 * @param {import("./query.js").Query} query @param {boolean} wanted @returns {Fields}
 */
export const useFields = ({ collection, schema }, wanted) =>
  useLoad(
    async () => (wanted ? (await get("/v1/fields", { collection, schema })).items : undefined),
    [collection, schema, wanted],
  );
