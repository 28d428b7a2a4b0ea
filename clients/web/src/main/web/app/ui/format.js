import { url } from "../api/http.js";
import { html } from "./preact.js";

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];

/** @param {string} instant */
export const time = (instant) =>
  html`<time datetime=${instant} title=${instant}>${DATE_AND_TIME.format(new Date(instant))}</time>`;

/** @param {number} amount @param {string} noun */
export const counted = (amount, noun) => `${amount.toLocaleString()} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {number} size */
export function bytes(size) {
  const power = Math.min(Math.floor(Math.log2(Math.max(size, 1)) / 10), BYTE_UNITS.length - 1);
  return `${(size / 1024 ** power).toFixed(power ? 1 : 0)} ${BYTE_UNITS[power]}`;
}

/** @param {string} text @param {number} length */
export const shortened = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

/** @param {string} id */
export const schemaLink = (id) => html`<a href=${url`#/schemas/${id}`}>${id}</a>`;

/** @param {{id: string, title: string}} record */
export const recordLink = ({ id, title }) => html`<a href=${url`#/records/${id}`}>${title}</a>`;

/** @param {string} text @param {string} [tone] good, warning or error */
export const badge = (text, tone = "") => html`<span class="badge ${tone}">${text}</span>`;
