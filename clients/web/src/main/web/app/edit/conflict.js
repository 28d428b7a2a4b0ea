import { changes, merge } from "../json/changes.js";
import { Dialog } from "../ui/forms.js";
import { Changes } from "../ui/json-view.js";
import { html } from "../ui/preact.js";

/** Shows what someone else saved meanwhile, and combines it with the draft. It saves nothing.
 * @param {{base: JsonObject, mine: JsonObject, theirs: JsonObject, by: string, onMerge: (draft: unknown) => void,
 *   onClose: () => void}} props
 */
export function ConflictDialog({ base, mine, theirs, by, onMerge, onClose }) {
  /** @type {Change[]} */
  const clashes = [];
  const keepingTheirs = merge(base, mine, theirs, (clash) => {
    clashes.push({ path: clash.path, fromValue: clash.theirs, value: clash.mine });
    return clash.theirs;
  });
  const keepingMine = merge(base, mine, theirs, (clash) => clash.mine);
  return html`<${Dialog} title="This record changed while you were editing" onClose=${onClose}>
    <p>Your changes are not saved yet. The latest revision is by <strong>${by}</strong>.</p>
    <${Changes} changes=${changes(base, theirs)} />
    ${
      clashes.length > 0 &&
      html`<h3>
        You both changed
      </h3><${Changes} changes=${clashes} sides=${["Theirs", "Yours"]} />`
    }
    <p class="quiet">The two edits are combined in the editor, for you to check and save.</p>
    <div class="row">
      <button class="primary" onClick=${() => onMerge(keepingTheirs)}>
        ${clashes.length ? "Combine, keeping theirs" : "Combine"}
      </button>
      ${clashes.length > 0 && html`<button onClick=${() => onMerge(keepingMine)}>Combine, keeping mine</button>`}
    </div>
  <//>`;
}
