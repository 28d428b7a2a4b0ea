// The part of the address after # holds the page and its state.
import { withQuery } from "../api/http.js";
import { useLayoutEffect, useState } from "./preact.js";

/** @type {Set<{question: string}>} */
const guards = new Set();

addEventListener("beforeunload", (event) => guards.size > 0 && event.preventDefault());

/** Whether nothing unsaved is left, or the user agrees to lose it. */
export const mayLeave = () => guards.size === 0 || confirm([...guards][0].question);

/** Asks before the page is left. @param {boolean} active @param {string} question */
export function useLeaveGuard(active, question) {
  useLayoutEffect(() => {
    const guard = { question };
    if (active) guards.add(guard);
    return () => guards.delete(guard);
  }, [active]);
}

export function useAddress() {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = () => {
      if (location.hash === hash) return;
      if (mayLeave()) setHash(location.hash);
      else history.pushState(null, "", hash);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [hash]);
  const [path, ...query] = hash.slice(1).split("?");
  return { path: path || "/", params: new URLSearchParams(query.join("?")) };
}

/** Goes on without asking, as after saving. @param {string} hash */
export function go(hash) {
  guards.clear();
  location.hash = hash;
}

/** The present address with some parameters replaced.
 * @param {URLSearchParams} params @param {import("../api/http.js").Query} replaced */
export function addressWith(params, replaced) {
  const kept = Object.fromEntries([...params.keys()].map((name) => [name, params.getAll(name)]));
  return withQuery(location.hash.split("?")[0] || "#/", { ...kept, ...replaced });
}
