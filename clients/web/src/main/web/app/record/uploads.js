import { abandon, upload } from "../api/upload.js";
import { bytes } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { closeButton, icon } from "../ui/icons.js";
import { html, useState } from "../ui/preact.js";
import { useLeaveGuard } from "../ui/router.js";
import { Failure } from "../ui/states.js";

/** @typedef {import("../api/upload.js").Source} Source */

/** The files in what was dropped, with their paths inside a folder.
 * @param {FileSystemEntry} entry @returns {Promise<{path: string, file: File}[]>} */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

/** A drop zone and its queue, sent one file at a time. @param {{record: string, onDone: () => void}} props */
export function Uploads({ record, onDone }) {
  const [queue, setQueue] = useState(/** @type {Source[]} */ ([]));
  const [sent, setSent] = useState(0);
  const [over, setOver] = useState(false);
  const [unreadable, setUnreadable] = useState(/** @type {Error | undefined} */ (undefined));
  const [current] = queue;
  useLeaveGuard(queue.length > 0, "Stop uploading? Choose the same file later to carry on.");
  /** @param {Source} source */
  const dequeue = (source) => setQueue((waiting) => waiting.filter((other) => other !== source));
  const sending = useLoad(
    async (signal) => {
      if (!current) return;
      setSent(0);
      await upload(current, setSent, signal);
      dequeue(current);
      onDone();
    },
    [current],
  );

  /** @param {{path: string, file: File}[]} files */
  const enqueue = (files) => setQueue((waiting) => [...waiting, ...files.map((found) => ({ record, ...found }))]);
  /** @param {File} file */
  const alone = (file) => [{ path: file.name, file }];

  /** @param {DragEvent} event */
  function drop(event) {
    event.preventDefault();
    setOver(false);
    setUnreadable(undefined);
    for (const item of event.dataTransfer?.items ?? []) {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (entry?.isDirectory) filesIn(entry).then(enqueue, setUnreadable);
      else if (file) enqueue(alone(file));
    }
  }

  function cancel() {
    dequeue(current);
    abandon(current);
  }

  /** @param {HTMLInputElement} input */
  function choose(input) {
    enqueue([...(input.files ?? [])].flatMap(alone));
    input.value = "";
  }

  /** @param {DragEvent} event */
  function hover(event) {
    event.preventDefault();
    setOver(event.type === "dragover");
  }

  return html`
    <label class="drop ${over ? "over" : ""}" onDragOver=${hover} onDragLeave=${hover} onDrop=${drop}>
      ${icon("upload")}<strong>Drop files or folders here, or choose files</strong>
      <small>An interrupted upload carries on where it stopped. A file of the same name is replaced.</small>
      <input class="unseen" type="file" multiple onChange=${(event) => choose(event.target)} />
    </label>
    <${Failure} error=${unreadable} />
    ${
      current &&
      html`<div class="card padded stack">
        <div class="row spread">
          <strong>${current.path}</strong>
          <small>
            ${bytes(sent)} of ${bytes(current.file.size)}${queue.length > 1 && `; ${queue.length - 1} more waiting`}
          </small>
          ${closeButton("Cancel this upload", cancel)}
        </div>
        <progress value=${sent} max=${current.file.size} aria-label="Uploaded" />
        <${Failure} error=${sending.error} retry=${sending.reload} />
      </div>`
    }`;
}
