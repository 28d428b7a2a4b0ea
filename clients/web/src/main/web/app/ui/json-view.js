import { asText, stringify, typeOf } from "../json/exact.js";
import { child, isWithin, pointerTo } from "../json/paths.js";
import { counted, shortened } from "./format.js";
import { Table } from "./layout.js";
import { html, useState } from "./preact.js";

const SHOWN_AT_ONCE = 200;
const OPEN_LEVELS = 2;
const SHORT_LIST = 12;

/** @typedef {{value: Json, errors?: Violation[], path?: string, depth?: number}} TreeProps */

/** @param {Json} value @returns {[string, Json][]} */
function entriesOf(value) {
  if (value instanceof Map) return [...value];
  return Array.isArray(value) ? value.map((item, index) => [String(index), item]) : [];
}

/** A value as a tree, with each error beside its field. @param {TreeProps} props @returns {Children} */
export function JsonTree({ value, errors = [], path = "", depth = 0 }) {
  const [limit, setLimit] = useState(SHOWN_AT_ONCE);
  const entries = entriesOf(value);
  /** @param {string} key */
  const errorsOf = (key) => errors.filter((error) => isWithin(error.path, pointerTo(path, key)));
  /** @param {Violation} error */
  const keyOf = (error) =>
    error.path
      .slice(path.length + 1)
      .split("/")[0]
      .replaceAll("~1", "/")
      .replaceAll("~0", "~");
  const homeless = errors.filter((error) => error.path === path || child(value, keyOf(error)) === undefined);
  const shown = entries.filter(([key], index) => index < limit || errorsOf(key).length > 0);
  return html`<ul class="tree">
    ${homeless.map(
      (error) => html`<li class="leaf">
        ${
          error.path !== path &&
          html`<span class="key">
            ${keyOf(error)}
          </span>`
        }<span class="fault">${error.message}</span>
      </li>`,
    )}
    ${shown.map(
      ([key, item]) => html`
        <${Branch} key=${key} name=${key} value=${item} errors=${errorsOf(key)} path=${pointerTo(path, key)}
          depth=${depth + 1} />`,
    )}
    ${
      shown.length < entries.length &&
      html`<li>
        <button class="small" onClick=${() => setLimit(limit * 5)}>
          Show more of ${entries.length.toLocaleString()}
        </button>
      </li>`
    }
  </ul>`;
}

/** @param {Required<TreeProps> & {name: string}} props */
function Branch({ name, value, errors, path, depth }) {
  const entries = entriesOf(value);
  const [open, setOpen] = useState(errors.length > 0 || (depth <= OPEN_LEVELS && entries.length <= SHORT_LIST * 2));
  const flat = Array.isArray(value) && value.length <= SHORT_LIST && value.every((item) => typeOf(item) === "number");
  if (entries.length === 0 || (flat && errors.length === 0)) {
    const text = flat ? `[${value.map(asText).join(", ")}]` : asText(value) || '""';
    return html`<li class="leaf">
      <span class="key">${name}</span>
      <span>
        <span class="value ${flat ? "number" : typeOf(value)}">${text}</span>
        ${errors.map((error) => html`<span class="fault">${error.message}</span>`)}
      </span>
    </li>`;
  }
  return html`<li><details open=${open} onToggle=${(event) => setOpen(event.target.open)}>
      <summary>
        <span class="key">${name}</span>
        <small>${counted(entries.length, value instanceof Map ? "field" : "item")}</small>
      </summary>
      ${open && html`<${JsonTree} value=${value} errors=${errors} path=${path} depth=${depth} />`}
    </details></li>`;
}

/** @param {{changes: Change[], sides?: [string, string]}} props */
export function Changes({ changes, sides = ["Before", "After"] }) {
  if (changes.length === 0) return html`<p class="quiet">The content is the same.</p>`;
  /** @param {string} mark @param {Json | undefined} value */
  const cell = (mark, value) =>
    value === undefined ? html`<small>absent</small>` : html`<${mark}>${shortened(stringify(value, "  "), 2000)}<//>`;
  return html`
    <${Table} columns=${["Field", ...sides]}>${changes.slice(0, SHOWN_AT_ONCE).map(
      (change) => html`<tr class="change">
        <td><code>${change.path || "/"}</code></td>
        <td>${cell("del", change.fromValue)}</td>
        <td>${cell("ins", change.value)}</td>
      </tr>`,
    )}<//>
    ${
      changes.length > SHOWN_AT_ONCE &&
      html`<p class="quiet">
        The first ${SHOWN_AT_ONCE} of ${counted(changes.length, "change")}.
      </p>`
    }`;
}
