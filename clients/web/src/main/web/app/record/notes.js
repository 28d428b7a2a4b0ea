import { send, url } from "../api/http.js";
import { session } from "../api/session.js";
import { allows } from "../sharing/roles.js";
import { badge, time } from "../ui/format.js";
import { Form, Labelled, options } from "../ui/forms.js";
import { useAction, useList } from "../ui/hooks.js";
import { html } from "../ui/preact.js";
import { Empty, Failure, Listed } from "../ui/states.js";

const KINDS = ["info", "question", "warning", "error"];

/** The notes on a record or collection. @param {{path: string, role?: Role, onChange?: () => void}} props */
export function Notes({ path, role, onChange }) {
  const notes = useList(`${path}/notes`);
  function changed() {
    notes.reload();
    onChange?.();
  }
  const empty = html`<${Empty} title="No notes">
    <p>An open warning or error also shows on everything derived from a record.</p>
  <//>`;
  /** @param {Note} note */
  const thread = (
    note,
  ) => html`<${Thread} key=${note.id} note=${note} path=${path + url`/notes/${note.id}`} onChange=${changed}
    closable=${allows(role, "editor") || note.author === session.me?.name} />`;
  return html`<div class="stack readable">
    ${
      session.me &&
      html`<div class="card padded">
        <${Form} inline action="Add the note" onSubmit=${(note) => send("POST", `${path}/notes`, note).then(changed)}>
          <${Labelled} label="Note"><textarea name="text" rows="1" required /><//>
          <${Labelled} label="Kind"><select name="kind">${options(KINDS)}</select><//>
        <//>
      </div>`
    }
    <${Listed} from=${notes} empty=${empty}>${(items) => items.map(thread)}<//>
  </div>`;
}

/** @param {{note: Note, path: string, closable: boolean, onChange: () => void}} props */
function Thread({ note, path, closable, onChange }) {
  const toggle = useAction(() => send("PATCH", path, { open: !note.open }).then(onChange));
  return html`<article class="card padded stack">
    <header class="row spread">
      <span>
        ${note.open ? badge(note.kind, note.kind) : badge(`${note.kind}, closed`)}
        <strong>${note.author}</strong> <small>${time(note.created)}</small>
      </span>
      ${closable && html`<button class="small" onClick=${toggle.run}>${note.open ? "Close" : "Reopen"}</button>`}
    </header>
    <p class="prose">${note.text}</p>
    ${note.comments.map(
      ({ author, created, text }) => html`<div class="comment">
        <strong>${author}</strong> <small>${time(created)}</small><p class="prose">${text}</p>
      </div>`,
    )}
    <${Failure} error=${toggle.error} />
    ${
      session.me &&
      note.open &&
      html`
        <${Form} inline action="Reply" tone=""
          onSubmit=${(comment) => send("POST", `${path}/comments`, comment).then(onChange)}>
          <input name="text" aria-label="Reply" required autocomplete="off" />
        <//>`
    }
  </article>`;
}
