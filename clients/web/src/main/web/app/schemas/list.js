import { get, withQuery } from "../api/http.js";
import { badge, schemaLink, shortened, time } from "../ui/format.js";
import { usePages } from "../ui/hooks.js";
import { Heading, Table } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { Empty, Listed } from "../ui/states.js";

/** @param {Schema[]} schemas */
export const schemaTable = (schemas) => html`<${Table} columns=${["Schema", "Description", "Owner", "Updated"]}>
  ${schemas.map(
    (schema) => html`<tr key=${schema.id}>
      <td>
        ${schemaLink(schema.id)} ${!schema.public && badge("private")}
        ${schema.deprecated && badge("deprecated", "warning")}
      </td>
      <td class="prose">${shortened(schema.description, 200)}</td>
      <td>${schema.owner ?? "system"}</td>
      <td>${time(schema.updated)}</td>
    </tr>`,
  )}
<//>`;

/** @param {PageProps} props */
export default function SchemaList({ params }) {
  const name = params.get("name") ?? "";
  const schemas = usePages((cursor) => get("/v1/schemas", { name, cursor }), [name]);
  const empty = html`<${Empty} title=${name ? "No schema has that in its name" : "No schemas yet"}>
    <p>A schema says what a record's metadata must look like, and gives it a form.</p>
  <//>`;
  return html`
    <${Heading} title="Schemas">
      <input type="search" aria-label="Find by name" placeholder="Find by name" defaultValue=${name}
        onInput=${(event) => location.replace(withQuery("#/schemas", { name: event.target.value }))} />
      <a class="button primary" href="#/new-schema">New schema</a>
    <//>
    <${Listed} from=${schemas} empty=${empty}>${schemaTable}<//>`;
}
