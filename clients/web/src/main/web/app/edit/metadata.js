import { absentIfHidden, get, send, url } from "../api/http.js";
import { parse, stringify } from "../json/exact.js";
import { badge, counted } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { ParsedInput } from "../ui/parsed-input.js";
import { html, useState } from "../ui/preact.js";
import { Failure, Violations, Waiting } from "../ui/states.js";
import { MetadataForm } from "./form.js";

const TYPING_PAUSE_MS = 250;

/** @param {string} text */
function readObject(text) {
  const value = parse(text);
  if (!(value instanceof Map)) throw new Error("Metadata is a JSON object: it starts with {.");
  return value;
}

/** @param {Schema} schema @param {JsonObject} metadata @returns {Promise<Verdict>} */
async function validate({ id, definition, resources, dialect, assertFormat, engine }, metadata) {
  const verdict = await send("POST", url`/v1/schemas/${id}/validate`, { metadata }).catch(absentIfHidden);
  if (verdict) return verdict;
  // The schema is someone's private one, which the user may read only through this record.
  const check = { definition, resources, dialect, assertFormat, engine, instances: [metadata] };
  const { results, errors } = await send("POST", "/v1/schemas/check", check);
  if (results.length === 0) throw new Error(`It will be checked when you save. ${errors[0]?.message}`);
  return results[0];
}

/** Edits metadata in a form or as JSON, and has it validated as it changes.
 * @param {{record: Partial<DataRecord>, schemaId?: string, value: JsonObject, onChange: (value: Json) => void}} props
 */
export function MetadataEditor({ record, schemaId, value, onChange }) {
  const [mode, setMode] = useState("Form");
  const source =
    record.id && schemaId === record.schema ? url`/v1/records/${record.id}/schema` : url`/v1/schemas/${schemaId ?? ""}`;
  const schema = useLoad(async () => (schemaId ? get(source, { resolve: true }) : undefined), [schemaId]);
  const verdict = useLoad(
    async () => schema.value && validate(schema.value, value),
    [schema.value, value],
    TYPING_PAUSE_MS,
  );
  /** @type {Violation[]} */
  const errors = verdict.value?.errors ?? [];
  /** Text that does not parse would be lost by switching. @param {string} name */
  const modeButton = (name) =>
    html`<button type="button" aria-pressed=${mode === name} onClick=${(event) => {
      const unparsed = event.target.closest("section").querySelector(":invalid");
      if (unparsed) unparsed.reportValidity();
      else setMode(name);
    }}>${name}</button>`;
  const outcome = errors.length
    ? badge(counted(errors.length, "error"), "error")
    : badge(`fits ${schema.value?.id}`, "good");
  const form = html`<${MetadataForm} schema=${schema.value} value=${value} errors=${errors} onChange=${onChange} />`;
  const json = html`
    <${ParsedInput} class="code" rows="18" aria-label="Metadata as JSON" value=${value}
      write=${(metadata) => stringify(metadata, "  ")} read=${readObject} onChange=${onChange} />
    ${errors.length > 0 && html`<div class="notice error"><${Violations} errors=${errors} /></div>`}`;
  return html`<section class="card padded stack" aria-label="Metadata">
    <div class="row spread">
      <div class="row">
        <h2>Metadata</h2>
        <span role="status" aria-busy=${verdict.busy}>
          ${verdict.value && outcome}
        </span>
      </div>
      <div class="tabs">${["Form", "JSON"].map(modeButton)}</div>
    </div>
    <${Failure} error=${schema.error ?? verdict.error} retry=${schema.reload} />
    ${schemaId && schema.busy ? html`<${Waiting} />` : mode === "Form" ? form : json}
  </section>`;
}
