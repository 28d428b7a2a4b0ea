import { send, url } from "../api/http.js";
import { isGoing } from "../schemas/impact.js";
import { time } from "../ui/format.js";
import { Ask } from "../ui/forms.js";
import { useAction, useList } from "../ui/hooks.js";
import { icon } from "../ui/icons.js";
import { Heading, Table } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { go } from "../ui/router.js";
import { Empty, Failure, Listed } from "../ui/states.js";

export default function Trash() {
  const trash = useList("/v1/trash");
  /** A large collection answers with a task. @param {Task | undefined} reply */
  const settle = (reply) => (reply && isGoing(reply) ? go("#/tasks") : trash.reload());
  const restore = useAction((path) => send("POST", `${path}/restore`).then(settle));
  /** @param {Entry} entry */
  function row({ id, kind, title, owner, trashed }) {
    const path = url`/v1/${kind}s/${id}`;
    return html`<tr key=${id}>
      <td><span class="entry">${icon(kind)}${title}</span></td><td>${owner}</td>
      <td>${trashed && html`${time(trashed.at)} by ${trashed.by}`}</td>
      <td class="actions">
        <button class="small" disabled=${restore.busy} onClick=${() => restore.run(path)}>Restore</button>
        <${Ask} label="Delete for good" title="Delete “${title}” for good?" look="small" tone="danger"
          onSubmit=${() => send("DELETE", `${path}?purge=true`).then(settle)}>
          <p>
            ${kind === "record" ? "Its files and history go too." : "Everything in it goes too."} This cannot be undone.
          </p>
        <//>
      </td>
    </tr>`;
  }
  return html`
    <${Heading} title="Trash" />
    <${Failure} error=${restore.error} />
    <${Listed} from=${trash}
      empty=${html`<${Empty} title="The trash is empty"><p>Deleted records and collections wait here.</p><//>`}>
      ${(items) => html`<${Table} columns=${["Title", "Owner", "Deleted", ""]}>${items.map(row)}<//>`}
    <//>`;
}
