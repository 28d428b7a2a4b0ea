// The input for each kind of single value. An empty one means that the field is absent.
import { same } from "../json/changes.js";
import { asText, Numeral, parse, stringify } from "../json/exact.js";
import { ParsedInput } from "../ui/parsed-input.js";
import { html } from "../ui/preact.js";

/** @typedef {import("../json/changes.js").Slot} Slot */
/** @typedef {{value: Slot, onChange: (value: Slot) => void}} InputProps */

/** @param {string} typed */
function readNumber(typed) {
  const text = typed.trim().replace(/^(-?)\./, "$10.");
  if (!text) return undefined;
  if (!/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text)) throw new Error("Enter a number, such as 1.5 or 2e-3.");
  return new Numeral(text);
}

/** @param {InputProps} props */
export const NumberInput = (props) => html`<${ParsedInput} write=${asText} read=${readNumber} ...${props} />`;

/** @param {InputProps} props */
export const JsonInput = (props) => html`<${ParsedInput} class="code" rows="1" placeholder="JSON"
  write=${(value) => (value === undefined ? "" : stringify(value, "  "))}
  read=${(text) => (text.trim() ? parse(text) : undefined)} ...${props} />`;

/** A text area, because an input drops line breaks. @param {InputProps} props */
export const TextInput = ({ value, onChange, ...attributes }) =>
  html`<textarea rows="1" ...${attributes} value=${value ?? ""}
    onInput=${(event) => onChange(event.target.value || undefined)} />`;

/** @param {InputProps & {choices: Json[]}} props */
export function ChoiceInput({ value, onChange, choices, ...attributes }) {
  const all = value === undefined || choices.some((choice) => same(choice, value)) ? choices : [...choices, value];
  return html`<select ...${attributes} value=${all.findIndex((choice) => same(choice, value))}
    onChange=${(event) => onChange(all[event.target.value])}>
    <option value="-1">Not set</option>
    ${all.map((choice, index) => html`<option value=${index}>${asText(choice)}</option>`)}
  </select>`;
}
