import { stringify } from "./exact.js";
import { pointerTo } from "./paths.js";

/** @typedef {Json | undefined} Slot a value, or its absence */
/** @typedef {{path: string, mine: Slot, theirs: Slot}} Clash */

/** @param {Slot} one @param {Slot} other */
export const same = (one, other) => one === other || stringify(one) === stringify(other);

/** Objects are compared field by field, and anything else as a whole.
 * @param {Slot} fromValue @param {Slot} value @returns {Change[]} */
export function changes(fromValue, value, path = "") {
  if (fromValue instanceof Map && value instanceof Map) {
    const keys = new Set([...fromValue.keys(), ...value.keys()]);
    return [...keys].flatMap((key) => changes(fromValue.get(key), value.get(key), pointerTo(path, key)));
  }
  return same(fromValue, value) ? [] : [{ path, fromValue, value }];
}

/**
 * Combines two edits of one value. Where both changed the same place, `settle` decides.
 * @param {Slot} base @param {Slot} mine @param {Slot} theirs @param {(clash: Clash) => Slot} settle @returns {Slot}
 */
export function merge(base, mine, theirs, settle, path = "") {
  if (same(base, mine) || same(mine, theirs)) return theirs;
  if (same(base, theirs)) return mine;
  if (!(base instanceof Map && mine instanceof Map && theirs instanceof Map)) return settle({ path, mine, theirs });
  const merged = new Map();
  for (const key of new Set([...theirs.keys(), ...mine.keys()])) {
    const value = merge(base.get(key), mine.get(key), theirs.get(key), settle, pointerTo(path, key));
    if (value !== undefined) merged.set(key, value);
  }
  return merged;
}

/**
 * A copy with one field set in its place, or removed.
 * @param {JsonObject} object @param {string} key @param {Slot} value
 */
export function withField(object, key, value) {
  const copy = new Map(object);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}
