import { get, refusedWith, url } from "../api/http.js";
import { session } from "../api/session.js";
import { counted } from "../ui/format.js";
import { useLoad, usePages } from "../ui/hooks.js";
import { closeButton } from "../ui/icons.js";
import { chosenTab, Tabs, useTitle } from "../ui/layout.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { addressWith, go } from "../ui/router.js";
import { Empty, Listed, Loaded } from "../ui/states.js";
import { SearchBox } from "./box.js";
import { commonFields } from "./columns.js";
import { ExportDialog } from "./export.js";
import { Facets } from "./facets.js";
import { FieldPicker } from "./field-picker.js";
import { fieldsAmong, useFields } from "./fields.js";
import { Plot } from "./plot.js";
import { queryOf, search } from "./query.js";
import { Results } from "./table.js";

const TABS = ["Table", "Plot"];

/** Stands in the address for a choice of no fields, where no parameter would mean the default ones. */
const NONE = "none";

/** @param {PageProps} props */
export default function SearchPage({ params }) {
  const query = queryOf(params);
  const { typed, collection, schema } = query;
  useTitle(typed || "Search");
  const found = usePages((cursor) => search(query, { cursor, count: !cursor }), [JSON.stringify(query)]);
  const [fieldsWanted, setFieldsWanted] = useState(false);
  const wantFields = () => setFieldsWanted(true);
  const fields = useFields(query, fieldsWanted || chosenTab(TABS, params) === "Plot");
  const fault = refusedWith(found.error, 400, 413) ? found.error.message : undefined;
  /** @param {string} q */
  const onSearch = (q) => (q === typed ? found.reload() : go(addressWith(params, { q })));
  return html`
    <h1 class="unseen">Search</h1>
    <${SearchBox} typed=${typed} fields=${fields.value ?? fieldsAmong(found.value?.items ?? [])} fault=${fault}
      onFocus=${wantFields} onSearch=${onSearch} />
    <${Narrowing} params=${params} />
    ${
      fault
        ? html`<${Examples} /><a class="more" href="#/">Start again</a>`
        : html`<${Loaded} from=${found}>${({ count, items }) =>
            items.length > 0
              ? html`<${Matches} found=${found} count=${count} records=${items} params=${params}
                  fields=${fields} wantFields=${wantFields} />`
              : html`<${NoMatches} narrowed=${Boolean(typed || collection || schema || query.filters.length)} />`}<//>`
    }`;
}

/**
 * @param {{found: import("../ui/hooks.js").Listing<DataRecord>, count: number, records: DataRecord[],
 *   params: URLSearchParams, fields: import("./fields.js").Fields, wantFields: () => void}} props
 */
function Matches({ found, count, records, params, fields, wantFields }) {
  const [dialog, setDialog] = useState("");
  const common = useMemo(() => commonFields(records), [records]);
  const query = queryOf(params);
  const asked = common.filter(({ path }) => query.typed.split(/[\s()=<>!,]+/).includes(path));
  const repeating = common.filter((field) => field.text && field.values.size < field.count);
  /** @param {string} name @param {string[]} otherwise */
  const chosen = (name, otherwise) =>
    params.has(name) ? params.getAll(name).filter((path) => path !== NONE) : otherwise;
  const columns = chosen("column", [
    ...[...new Set([...asked, ...common])].slice(0, 3).map(({ path }) => path),
    "updated",
  ]);
  const facets = chosen("facet", [...repeating.slice(0, 2).map(({ path }) => path), "tags", "schema", "owner"]);
  const close = () => setDialog("");
  /** @param {string} name */
  function choose(name) {
    wantFields();
    setDialog(name);
  }
  /** @param {string} name @param {string[]} paths */
  const picker = (name, paths) =>
    dialog === name &&
    html`
      <${FieldPicker} title="Choose ${name}s" fields=${fields} chosen=${paths} onClose=${close}
        onChange=${(next) => go(addressWith(params, { [name]: next.length ? next : NONE }))} />`;
  return html`<div class="matches">
    <section aria-label="Results" aria-busy=${found.busy}>
      <div class="toolbar">
        <strong role="status">${counted(count, "record")}</strong>
        <${Tabs} names=${TABS} params=${params} />
        <div class="row">
          <button onClick=${() => choose("column")}>Columns</button>
          <button onClick=${() => setDialog("export")}>Export</button>
          ${session.me && html`<a class="button" href="#/new-record">New record</a>`}
        </div>
      </div>
      ${
        chosenTab(TABS, params) === "Plot"
          ? html`<${Loaded} from=${fields}>
              ${(known) => html`<${Plot} params=${params} fields=${known} records=${records} />`}
            <//>`
          : html`<${Listed} from=${found}>
              ${() => html`<${Results} records=${records} columns=${columns} params=${params} />`}
            <//>`
      }
    </section>
    <${Facets} params=${params} paths=${facets} onChoose=${() => choose("facet")} />
    ${picker("column", columns)}${picker("facet", facets)}
    ${
      dialog === "export" && html`<${ExportDialog} query=${query} columns=${columns} count=${count} onClose=${close} />`
    }
  </div>`;
}

/** What narrows the search besides the box. @param {{params: URLSearchParams}} props */
function Narrowing({ params }) {
  const { filters, collection, schema } = queryOf(params);
  const home = useLoad(async () => collection && get(url`/v1/collections/${collection}`), [collection]);
  /** @param {string} text @param {import("../api/http.js").Query} without */
  const chip = (text, without) =>
    html`<span class="chip">
      <span>${text}</span>${closeButton(`Remove ${text}`, () => go(addressWith(params, without)))}
    </span>`;
  return html`<div class="row chips">
    ${collection && chip(`in ${home.value?.title ?? "a collection"}`, { collection: "" })}
    ${schema && chip(`schema ${schema}`, { schema: "" })}
    ${filters.map((filter) => chip(filter, { filter: filters.filter((other) => other !== filter) }))}
  </div>`;
}

/** @param {{narrowed: boolean}} props */
function NoMatches({ narrowed }) {
  if (narrowed)
    return html`<${Empty} title="No record matches"><p>Try fewer words, or remove a filter.</p><//><${Examples} />`;
  if (!session.me)
    return html`<${Empty} title="Nothing is public yet"><p>Sign in to see what is shared with you.</p><//>`;
  return html`<${Empty} title="No records yet">
    <p>Make one here, or load many with <code>cairn import</code>.</p>
    <a class="button primary" href="#/new-record">New record</a>
  <//>`;
}

const Examples = () => html`<dl class="facts examples card padded">
  <dt>Words</dt><dd><code>barium "phase transition" anneal*</code></dd>
  <dt>Numbers</dt><dd><code>${"md.temperature > 300 and md.run in [7, 8]"}</code></dd>
  <dt>Text</dt><dd><code>md.sample.formula like "Fe%"</code></dd>
  <dt>Any case or accent</dt><dd><code>title ilike "%neel%"</code></dd>
  <dt>Presence</dt><dd><code>not exists(md.qc)</code></dd>
  <dt>Provenance</dt><dd><code>derivedFrom("sample-12")</code></dd>
</dl>`;
