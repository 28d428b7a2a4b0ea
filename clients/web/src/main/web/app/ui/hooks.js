import { get } from "../api/http.js";
import { useEffect, useLayoutEffect, useRef, useState } from "./preact.js";

/** @template T @typedef {{value?: T, error?: Error, busy: boolean, reload: () => void}} Loading */
/** @template T @typedef {Loading<Page<T>> & {more: Action}} Listing */
/** @typedef {{run: (...values: any[]) => Promise<void>, busy: boolean, error?: Error}} Action */

/**
 * Loads whenever the inputs change. The last value stays meanwhile, and an answer that is overtaken is dropped.
 * @template T @param {(signal: AbortSignal) => Promise<T>} load @param {unknown[]} inputs
 * @param {number} [delay] milliseconds to wait for further changes @returns {Loading<T>}
 */
export function useLoad(load, inputs, delay = 0) {
  const [state, setState] = useState(/** @type {{value?: T, error?: Error, busy: boolean}} */ ({ busy: true }));
  const [round, setRound] = useState(0);
  useLayoutEffect(() => {
    const control = new AbortController();
    setState(({ value }) => ({ value, busy: true }));
    const timer = setTimeout(async () => {
      const outcome = await load(control.signal).then(
        (value) => ({ value }),
        (error) => ({ error }),
      );
      if (!control.signal.aborted) setState({ ...outcome, busy: false });
    }, delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [...inputs, round]);
  return { ...state, reload: () => setRound((last) => last + 1) };
}

/** Work that the user starts. @param {(...values: any[]) => unknown} work @returns {Action} */
export function useAction(work) {
  const [state, setState] = useState(/** @type {{busy: boolean, error?: Error}} */ ({ busy: false }));
  /** @param {unknown[]} values */
  async function run(...values) {
    setState({ busy: true });
    try {
      await work(...values);
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: /** @type {Error} */ (error) });
    }
  }
  return { ...state, run };
}

/**
 * A list that grows a page at a time.
 * @template {Page<any>} P @param {(cursor?: string) => Promise<P>} load @param {unknown[]} inputs
 * @returns {Loading<P> & {more: Action}}
 */
export function usePages(load, inputs) {
  const first = useLoad(() => load(), inputs);
  const [grown, setGrown] = useState(/** @type {{from?: P, value?: P}} */ ({}));
  const value = grown.from === first.value ? grown.value : first.value;
  const more = useAction(async () => {
    if (!value || first.busy) return;
    const { items, nextCursor } = await load(value.nextCursor);
    setGrown({ from: first.value, value: { ...value, items: [...value.items, ...items], nextCursor } });
  });
  return { ...first, value, more };
}

/** @param {string} path @param {unknown[]} inputs @returns {Listing<any>} */
export const useList = (path, ...inputs) => usePages((cursor) => get(path, { cursor }), [path, ...inputs]);

/** Loads again every second while something is going on. @param {Loading<unknown>} loading @param {boolean} going */
export function usePolling(loading, going) {
  useEffect(() => {
    const timer = going && !loading.busy ? setTimeout(loading.reload, 1000) : undefined;
    return () => clearTimeout(timer);
  }, [going, loading.busy, loading.value]);
}

let ids = 0;

/** An element id that no other has. */
export const useId = () => useRef(`element-${ids++}`).current;
