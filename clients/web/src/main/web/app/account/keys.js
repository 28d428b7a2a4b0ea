import { send, url } from "../api/http.js";
import { session } from "../api/session.js";
import { badge, time } from "../ui/format.js";
import { Ask, CopyButton, Labelled } from "../ui/forms.js";
import { useList } from "../ui/hooks.js";
import { Heading, Table } from "../ui/layout.js";
import { html, useState } from "../ui/preact.js";
import { Empty, Listed } from "../ui/states.js";

const DAY_MS = 86_400_000;

export default function Keys() {
  const keys = useList("/v1/auth/keys");
  const [secret, setSecret] = useState("");
  /** @type {import("../ui/forms.js").Submit} */
  async function create({ name, scope, days }) {
    const expiresAt = days ? new Date(Date.now() + Number(days) * DAY_MS).toISOString() : undefined;
    setSecret((await send("POST", "/v1/auth/keys", { name, scopes: [scope], expiresAt })).key);
    keys.reload();
  }
  /** @param {string} id */
  async function revoke(id) {
    await send("DELETE", url`/v1/auth/keys/${id}`);
    setSecret("");
    keys.reload();
  }
  /**
   * @param {{id: string, name: string, scopes: string[], created: string, lastUsed?: string, expiresAt?: string}} key
   */
  const row = ({ id, name, scopes, created, lastUsed, expiresAt }) => html`<tr key=${id}>
    <td>${name}</td><td>${scopes.map((scope) => badge(scope))}</td><td>${time(created)}</td>
    <td>${lastUsed ? time(lastUsed) : "Never"}</td><td>${expiresAt ? time(expiresAt) : "Never"}</td>
    <td class="actions">
      <${Ask} label="Revoke" title="Revoke “${name}”?" look="small" tone="danger" onSubmit=${() => revoke(id)}>
        <p>Whatever uses this key stops working within seconds.</p>
      <//></td>
  </tr>`;
  return html`
    <${Heading} title="API keys"
      about="For scripts and instruments. Give one to the command line or Python as CAIRN_TOKEN.">
      <${Ask} label="New key" action="Create" look="primary" onSubmit=${create}>
        <${Labelled} label="Name" hint="What will use it."><input name="name" required /><//>
        <${Labelled} label="It may"><select name="scope">
            <option value="read">Read</option><option value="write">Read and write</option>
            ${session.me?.admin && html`<option value="admin">Act as an admin</option>`}
          </select><//>
        <${Labelled} label="It expires"><select name="days">
            <option value="90">In 90 days</option><option value="365">In a year</option><option value="">Never</option>
          </select><//>
      <//>
    <//>
    ${
      secret &&
      html`<div class="notice good" role="status">
        <p>Copy the key now. It is not shown again.</p>
        <p class="row"><code>${secret}</code><${CopyButton} text=${secret} /></p>
      </div>`
    }
    <${Listed} from=${keys}
      empty=${html`<${Empty} title="No keys"><p>Make one for each script, so that you can revoke it alone.</p><//>`}>
      ${(items) => html`<${Table} columns=${["Name", "Scopes", "Created", "Last used", "Expires", ""]}>
        ${items.map(row)}
      <//>`}
    <//>`;
}
