const KEPT_MS = 60_000;

/** @param {string} href @param {string} name */
export function download(href, name) {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** @param {BlobPart[]} parts @param {string} name */
export function saveAs(parts, name) {
  const href = URL.createObjectURL(new Blob(parts));
  download(href, name);
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
