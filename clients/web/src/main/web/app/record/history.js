import { get, send } from "../api/http.js";
import { time } from "../ui/format.js";
import { Ask } from "../ui/forms.js";
import { useList, useLoad } from "../ui/hooks.js";
import { Changes, JsonTree } from "../ui/json-view.js";
import { html } from "../ui/preact.js";
import { addressWith, go } from "../ui/router.js";
import { Listed, Loaded } from "../ui/states.js";

/** @param {import("./page.js").TabProps} props */
export function History({ record, path, editable, params, onChange }) {
  const revisions = useList(`${path}/history`, record.revision);
  const chosen = Number(params.get("revision")) || record.revision;
  const detail = useLoad(
    () => (chosen > 1 ? get(`${path}/diff`, { to: chosen }) : get(path, { revision: 1 })),
    [chosen],
  );
  /** @param {{revision: number, action: string, by: string, at: string}} entry */
  const link = ({ revision, action, by, at }) => html`
    <a href=${addressWith(params, { revision })} aria-current=${revision === chosen}>
      <span><strong>${revision}</strong> ${action.replaceAll("_", " ")} by ${by}</span><small>${time(at)}</small>
    </a>`;
  async function revert() {
    await send("POST", `${path}/revert`, { revision: chosen }, { revision: record.revision });
    go(addressWith(params, { revision: "" }));
    onChange();
  }
  return html`<div class="sided reversed">
    <nav class="card revisions" aria-label="Revisions">
      <${Listed} from=${revisions}>${(items) => items.map(link)}<//>
    </nav>
    <section class="stack" aria-busy=${detail.busy}>
      <div class="row spread">
        <h2>${chosen > 1 ? `What revision ${chosen} changed` : "The metadata of revision 1"}</h2>
        ${
          editable &&
          chosen !== record.revision &&
          html`
            <${Ask} label="Revert to this" title="Bring back revision ${chosen}?" action="Revert" onSubmit=${revert}>
              <p>Its labels, metadata and links become a new revision. The history is kept.</p>
            <//>`
        }
      </div>
      <${Loaded} from=${detail}>${({ patch, metadata }) =>
        patch
          ? html`<${Changes} changes=${patch} />`
          : html`<div class="card padded"><${JsonTree} value=${metadata} /></div>`}<//>
    </section>
  </div>`;
}
