import { stringify } from "../json/exact.js";
import { saveAs } from "../ui/download.js";
import { counted } from "../ui/format.js";
import { Dialog, Form, Labelled } from "../ui/forms.js";
import { html, useEffect, useMemo, useState } from "../ui/preact.js";
import { cellOf } from "./columns.js";
import { csvLine } from "./csv.js";
import { allPages } from "./query.js";

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

/** Closing the dialog stops the export.
 * @param {{query: import("./query.js").Query, columns: string[], count: number, onClose: () => void}} props */
export function ExportDialog({ query, columns, count, onClose }) {
  const [done, setDone] = useState(-1);
  const control = useMemo(() => new AbortController(), []);
  useEffect(() => () => control.abort(), []);

  /** @type {import("../ui/forms.js").Submit} */
  async function run({ format }) {
    const names = ["id", "title", ...columns];
    /** @param {DataRecord} record */
    const line = (record) =>
      format === "csv" ? csvLine(names.map((name) => cellOf(record, name))) : `${stringify(record)}\n`;
    const parts = format === "csv" ? [new Blob([BYTE_ORDER_MARK, csvLine(names)])] : [];
    setDone(0);
    for await (const records of allPages(query, control.signal)) {
      parts.push(new Blob(records.map(line)));
      setDone((before) => before + records.length);
    }
    saveAs(parts, `cairn-records.${format}`);
    onClose();
  }

  return html`<${Dialog} title="Export ${counted(count, "record")}" onClose=${onClose}>
    <${Form} action="Download" onSubmit=${run}>
      <${Labelled} label="Format"><select name="format">
          <option value="csv">CSV: the columns of the table</option>
          <option value="jsonl">JSON Lines: whole records</option>
        </select><//>
      ${done >= 0 && html`<progress value=${done} max=${count} aria-label="Exported" />`}
    <//>
  <//>`;
}
