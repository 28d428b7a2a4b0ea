import { Numeral, parse, stringify } from "../json/exact.js";
import { authorization } from "./session.js";

/** The fields of a reply that hold users' JSON. */
const EXACT_FIELDS = new Set(["metadata", "definition", "resources", "value", "fromValue", "example"]);

/** A refusal by the API. The status is 0 if no answer came. */
export class Problem extends Error {
  /** @param {number} status @param {{detail?: string, errors?: Violation[], correlationId?: string}} body */
  constructor(status, body) {
    super(body.detail ?? `The server answered with status ${status}.`);
    this.status = status;
    this.errors = body.errors ?? [];
    this.correlationId = body.correlationId;
  }
}

/** @param {unknown} error @param {number[]} statuses @returns {error is Problem} */
export const refusedWith = (error, ...statuses) => error instanceof Problem && statuses.includes(error.status);

/** A template tag that keeps each value to one part of an address.
 * @param {TemplateStringsArray} parts @param {(string | number)[]} values */
export const url = (parts, ...values) => String.raw({ raw: parts }, ...values.map(encodeURIComponent));

/** @typedef {Record<string, string | number | boolean | string[] | null | undefined>} Query */

/** Leaves out empty values, and repeats the name for each of a list. @param {string} path @param {Query} query */
export function withQuery(path, query) {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? ""].flat().flatMap((value) => (value === "" ? [] : [[name, String(value)]])),
  );
  return pairs.length ? `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(pairs)}` : path;
}

/** @param {string} path @param {RequestInit & {headers?: Record<string, string>}} init */
export async function request(path, init) {
  const headers = { ...init.headers, ...(await authorization()) };
  const response = await fetch(path, { ...init, headers }).catch((error) => {
    throw init.signal?.aborted ? error : new Problem(0, { detail: "Cairn cannot be reached. Check your connection." });
  });
  if (!response.ok) throw new Problem(response.status, await response.json().catch(() => ({})));
  return response;
}

/**
 * @param {string} method @param {string} path @param {unknown} [body]
 * @param {{revision?: number, key?: string, signal?: AbortSignal}} [options] the key makes a repeated create harmless
 * @returns {Promise<any>}
 */
export async function send(method, path, body, { revision, key, signal } = {}) {
  /** @type {Record<string, string>} */
  const headers = {};
  if (body !== undefined) headers["Content-Type"] = "application/json";
  if (revision) headers["If-Match"] = `"${revision}"`;
  if (key) headers["Idempotency-Key"] = key;
  const init = { method, headers, signal, body: body === undefined ? body : stringify(body) };
  const text = await (await request(path, { ...init, cache: "no-store" })).text();
  return text ? plain(parse(text)) : undefined;
}

/** @param {string} path @param {Query} [query] */
export const get = (path, query = {}) => send("GET", withQuery(path, query));

/** Every item of a list that is known to be short. @param {string} path @returns {Promise<any[]>} */
export async function getAll(path) {
  const items = [];
  let cursor;
  do {
    const page = await get(path, { limit: 1000, cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor);
  return items;
}

/** For what the user may not be allowed to see. @param {unknown} error */
export function absentIfHidden(error) {
  if (!refusedWith(error, 401, 403, 404)) throw error;
  return undefined;
}

/** @param {Json} value @returns {unknown} */
function plain(value) {
  if (value instanceof Numeral) return Number(value.text);
  if (Array.isArray(value)) return value.map(plain);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...value].map(([key, field]) => [key, EXACT_FIELDS.has(key) ? field : plain(field)]));
}
