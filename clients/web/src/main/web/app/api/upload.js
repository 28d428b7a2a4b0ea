// A tus 1.0 client. An upload's address is kept in the browser, so choosing the same file again carries on from there.
import { refusedWith, request } from "./http.js";

const TUS = { "Tus-Resumable": "1.0.0" };
const CHUNK_BYTES = 8 << 20;
const RETRY_DELAYS_MS = [500, 2000, 5000, 15_000];

/** @typedef {{record: string, path: string, file: File}} Source */

/** @param {Source} source @param {(sent: number) => void} report @param {AbortSignal} signal */
export async function upload(source, report, signal) {
  let failures = 0;
  for (;;) {
    try {
      const { address, offset } = (await find(source, signal)) ?? (await create(source, signal));
      for (let sent = offset; sent < source.file.size; failures = 0) {
        report(sent);
        const response = await request(address, {
          method: "PATCH",
          headers: { ...TUS, "Content-Type": "application/offset+octet-stream", "Upload-Offset": String(sent) },
          body: source.file.slice(sent, sent + CHUNK_BYTES),
          signal,
        });
        sent = Number(response.headers.get("Upload-Offset"));
      }
      localStorage.removeItem(keyOf(source));
      return;
    } catch (error) {
      // Once an upload exists, a conflict can be a wrong offset, which the next round puts right.
      const passing =
        refusedWith(error, 0, 429, 502, 503, 504) || (refusedWith(error, 409) && localStorage.getItem(keyOf(source)));
      if (!passing || failures === RETRY_DELAYS_MS.length) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[failures++]));
    }
  }
}

/** Frees what the server holds of an unfinished upload. @param {Source} source */
export async function abandon(source) {
  const address = localStorage.getItem(keyOf(source));
  localStorage.removeItem(keyOf(source));
  // One that cannot be deleted now expires by itself.
  if (address) await request(address, { method: "DELETE", headers: TUS }).catch(() => {});
}

/** @param {Source} source @param {AbortSignal} signal */
async function find(source, signal) {
  const address = localStorage.getItem(keyOf(source));
  if (!address) return undefined;
  try {
    const response = await request(address, { method: "HEAD", headers: TUS, signal });
    return { address, offset: Number(response.headers.get("Upload-Offset")) };
  } catch (error) {
    if (refusedWith(error, 403, 404, 410)) return undefined;
    throw error;
  }
}

/** @param {Source} source @param {AbortSignal} signal */
async function create(source, signal) {
  const headers = {
    ...TUS,
    "Upload-Length": String(source.file.size),
    "Upload-Metadata": `record ${base64(source.record)},filename ${base64(source.path)}`,
  };
  const response = await request("/v1/uploads", { method: "POST", headers, signal });
  const address = new URL(response.headers.get("Location") ?? "", location.href).pathname;
  localStorage.setItem(keyOf(source), address);
  return { address, offset: 0 };
}

/** @param {Source} source */
const keyOf = ({ record, path, file }) => `cairn.upload ${record} ${file.size} ${file.lastModified} ${path}`;

/** @param {string} text */
const base64 = (text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));
