import { html } from "./preact.js";

const OUTLINES = {
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5",
  collection: "M3 6h6l2 2.5h10V19H3z",
  record: "M6 3h8l4 4v14H6zM9 12h6M9 16h6",
  close: "M6 6l12 12M18 6L6 18",
  add: "M12 5v14M5 12h14",
  upload: "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4",
  theme: "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z",
};

/** @param {keyof typeof OUTLINES} name */
export const icon = (name) =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${OUTLINES[name]} /></svg>`;

/** @param {string} label @param {() => unknown} onClick */
export const closeButton = (label, onClick) =>
  html`<button type="button" class="bare" aria-label=${label} title=${label} onClick=${onClick}>
    ${icon("close")}
  </button>`;
