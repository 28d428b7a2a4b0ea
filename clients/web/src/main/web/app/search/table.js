import { asText, Numeral } from "../json/exact.js";
import { badge, bytes, recordLink, shortened, time } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { addressWith } from "../ui/router.js";
import { cellOf, labelOf } from "./columns.js";

/** @param {{records: DataRecord[], columns: string[], params: URLSearchParams}} props */
export function Results({ records, columns, params }) {
  const sort = params.get("sort");
  /** @param {string} column */
  function header(column) {
    const order = sort === column ? "ascending" : sort === `-${column}` ? "descending" : undefined;
    const numeric = records.some((record) => cellOf(record, column) instanceof Numeral);
    const href = addressWith(params, { sort: order === "ascending" ? `-${column}` : column });
    return html`<th scope="col" aria-sort=${order} class=${numeric ? "numeric" : ""} title=${column}>
      ${column.includes("[*]") ? labelOf(column) : html`<a href=${href}>${labelOf(column)}</a>`}
    </th>`;
  }
  return html`<div class="card scrolls"><table class="results">
      <thead><tr>${["title", ...columns].map(header)}</tr></thead>
      <tbody>${records.map(
        (record) => html`<tr key=${record.id}>
          <td>${recordLink(record)} ${!record.validation.valid && badge("invalid", "error")}</td>
          ${columns.map((column) => cell(record, column))}
        </tr>`,
      )}</tbody>
    </table></div>`;
}

/** @param {DataRecord} record @param {string} column */
function cell(record, column) {
  if (column === "created" || column === "updated") return html`<td>${time(record[column])}</td>`;
  if (column === "tags") return html`<td>${record.tags.map((tag) => badge(tag))}</td>`;
  if (column === "size") return html`<td class="numeric">${bytes(record.size)}</td>`;
  const value = cellOf(record, column);
  const text = shortened(asText(value), 300);
  return html`<td class=${value instanceof Numeral ? "numeric" : ""} title=${text}>${text}</td>`;
}
