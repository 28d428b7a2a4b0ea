import { url } from "../api/http.js";
import { schemaLink, time } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { Table } from "../ui/layout.js";
import { html } from "../ui/preact.js";

/** Collections and records in one table. @param {Entry[]} entries */
export const entryTable = (entries) => html`<${Table} columns=${["Title", "Schema", "Owner", "Updated"]}>
  ${entries.map(
    ({ id, kind, title, schema, owner, updated }) => html`<tr key=${id}>
      <td><a class="entry" href=${url`#/${kind}s/${id}`}>${icon(kind)}${title}</a></td>
      <td>${schema && schemaLink(schema)}</td><td>${owner}</td><td>${time(updated)}</td>
    </tr>`,
  )}
<//>`;

/** @param {string} href @param {string} title @param {string} [about] */
export const tile = (href, title, about) =>
  html`<a class="card tile" href=${href}><strong>${icon("collection")}${title}</strong><small>${about}</small></a>`;
