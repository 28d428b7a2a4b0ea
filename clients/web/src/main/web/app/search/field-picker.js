import { Dialog } from "../ui/forms.js";
import { html, useState } from "../ui/preact.js";
import { Loaded } from "../ui/states.js";
import { RECORD_FIELDS } from "./language.js";

const SHOWN = 100;

/**
 * @param {{title: string, fields: import("./fields.js").Fields, chosen: string[], onChange: (chosen: string[]) => void,
 *   onClose: () => void}} props
 */
export function FieldPicker({ title, fields, chosen, onChange, onClose }) {
  const [part, setPart] = useState("");
  const [atFirst] = useState(chosen);
  const commonest = (fields.value ?? [])
    .filter(({ types }) => types.some((type) => type !== "object"))
    .sort((a, b) => b.count - a.count);
  const all = new Set([
    ...atFirst,
    ...RECORD_FIELDS.filter((name) => name !== "title"),
    ...commonest.map(({ path }) => path),
  ]);
  const paths = [...all].filter((path) => path.toLowerCase().includes(part.toLowerCase()));
  /** @param {string} path */
  const toggle = (path) =>
    onChange(chosen.includes(path) ? chosen.filter((other) => other !== path) : [...chosen, path]);
  return html`<${Dialog} title=${title} onClose=${onClose}>
    <input type="search" aria-label="Find a field" placeholder="Find a field"
      onInput=${(event) => setPart(event.target.value)} />
    <div class="choices">
      ${paths.slice(0, SHOWN).map(
        (path) => html`<label key=${path} class="check">
          <input type="checkbox" checked=${chosen.includes(path)} onChange=${() => toggle(path)} /><code>${path}</code>
        </label>`,
      )}
      <${Loaded} from=${fields}>
        ${() => paths.length === 0 && html`<p class="quiet">No field has that in its name.</p>`}
      <//>
      ${paths.length > SHOWN && html`<p class="quiet">Type to find the other ${paths.length - SHOWN}.</p>`}
    </div>
  <//>`;
}
