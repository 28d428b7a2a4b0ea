// From the address to a request.
import { refusedWith, send } from "../api/http.js";
import { isCondition } from "./language.js";

/** @typedef {ReturnType<typeof queryOf>} Query */

/** @param {URLSearchParams} params */
export function queryOf(params) {
  return {
    typed: params.get("q") ?? "",
    filters: params.getAll("filter"),
    collection: params.get("collection") ?? undefined,
    schema: params.get("schema") ?? undefined,
    sort: params.getAll("sort"),
  };
}

/** @param {Query} query @param {object} paging @param {AbortSignal} [signal] @returns {Promise<Found>} */
export async function search(query, paging, signal) {
  const { typed, filters, ...scope } = query;
  const conditions = isCondition(typed) ? [typed, ...filters] : filters;
  const where = conditions.length > 1 ? conditions.map((part) => `(${part})`).join(" and ") : conditions[0];
  const text = isCondition(typed) ? undefined : typed;
  try {
    return await send("POST", "/v1/search", { ...scope, where, text, ...paging }, { signal });
  } catch (error) {
    // Asked alone, what was typed gets an error whose position is in the box.
    if (conditions.length > 1 && refusedWith(error, 400)) await search({ ...query, filters: [] }, { limit: 1 });
    throw error;
  }
}

/** Every match, a page at a time. @param {Query} query @param {AbortSignal} [signal] */
export async function* allPages(query, signal) {
  let cursor;
  do {
    const page = await search(query, { limit: 1000, cursor }, signal);
    yield page.items;
    cursor = page.nextCursor;
  } while (cursor);
}
