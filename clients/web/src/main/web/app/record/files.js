import { send } from "../api/http.js";
import { allows } from "../sharing/roles.js";
import { download } from "../ui/download.js";
import { bytes } from "../ui/format.js";
import { Ask } from "../ui/forms.js";
import { useAction, useList } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { Empty, Failure, Listed } from "../ui/states.js";
import { Uploads } from "./uploads.js";

/** @param {import("./page.js").TabProps} props */
export function Files(props) {
  return allows(props.role, "reader")
    ? html`<${FileList} ...${props} />`
    : html`<${Empty} title="The files are not shared with you">
        <p>They take the role reader. Ask ${props.record.owner}.</p>
      <//>`;
}

/** @param {import("./page.js").TabProps} props */
function FileList({ record, path, editable, onChange }) {
  const files = useList(`${path}/files`);
  function changed() {
    files.reload();
    onChange();
  }
  const fetchFile = useAction(async (/** @type {string} */ name) => {
    const link = await send("POST", `${path}/file-links`, { path: name });
    download(link.url, name.slice(name.lastIndexOf("/") + 1));
  });
  /** @param {string} name */
  const remove = (name) =>
    send("DELETE", `${path}/files/${name.split("/").map(encodeURIComponent).join("/")}`).then(changed);
  /** @param {StoredFile} file */
  const row = (file) => html`<tr key=${file.path}>
    <td>${
      file.uri
        ? html`${file.path} <small>kept at ${file.uri}</small>`
        : html`<button class="link" onClick=${() => fetchFile.run(file.path)}>${file.path}</button>`
    }</td>
    <td>${bytes(file.size)}</td>
    <td><code class="digest" title=${file.sha256}>${file.sha256}</code></td>
    <td class="actions">${
      editable &&
      html`
        <${Ask} label="Remove" title="Remove this file?" look="small" tone="danger" onSubmit=${() => remove(file.path)}>
          <p><code>${file.path}</code> does not go to the trash.</p>
        <//>`
    }</td>
  </tr>`;
  return html`<div class="stack">
    ${editable && html`<${Uploads} record=${record.id} onDone=${changed} />`}
    <${Failure} error=${fetchFile.error} />
    <${Listed} from=${files} empty=${html`<${Empty} title="No files" />`}>
      ${(items) => html`<${Table} columns=${["File", "Size", "SHA-256", ""]}>${items.map(row)}<//>`}
    <//>
  </div>`;
}
