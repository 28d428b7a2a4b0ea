import { get, request, send, url, withQuery } from "../api/http.js";
import { saveAs } from "../ui/download.js";
import { recordLink } from "../ui/format.js";
import { Ask, Labelled, options, Suggesting } from "../ui/forms.js";
import { useAction, useList, useLoad } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { addressWith, go } from "../ui/router.js";
import { Empty, Failure, Loaded } from "../ui/states.js";
import { Graph } from "./graph.js";

const MAX_DRAWN = 300;
const DIRECTIONS = { both: "Sources and results", up: "Sources", down: "Results" };

/** @param {import("./page.js").TabProps} props */
export function Provenance({ record, path, editable, params, onChange }) {
  const scope = { direction: params.get("direction") ?? "both", depth: params.get("depth") ?? "3" };
  const lineage = useLoad(() => get(`${path}/lineage`, scope), [scope.direction, scope.depth, record.revision]);
  const save = useAction(async (/** @type {string} */ format, /** @type {string} */ extension) => {
    const response = await request(withQuery(`${path}/lineage`, { ...scope, format }), {});
    saveAs([await response.blob()], `${record.id}.${extension}`);
  });
  /** @param {"direction" | "depth"} name @param {Children} choices */
  const select = (name, choices) =>
    html`<select value=${scope[name]} onChange=${(event) => go(addressWith(params, { [name]: event.target.value }))}>
      ${choices}
    </select>`;
  /** @param {DataRecord["links"][number]} link @param {LineageNode[]} nodes */
  function linkRow({ id, type, target }, nodes) {
    const title = nodes.find((node) => node.id === target)?.title ?? target;
    const unlink = () => send("DELETE", path + url`/links/${id}`).then(onChange);
    return html`<tr key=${id}>
      <td>${type}</td><td>${recordLink({ id: target, title })}</td>
      <td class="actions">${
        editable &&
        html`
          <${Ask} label="Remove" title="Remove this link?" look="small" tone="danger" onSubmit=${unlink}>
            <p>Both records stay.</p>
          <//>`
      }</td>
    </tr>`;
  }
  /** @param {Lineage} graph */
  const show = (graph) => html`
    <${Drawing} lineage=${graph} start=${record.id} query=${new URLSearchParams({ tab: "provenance", ...scope })} />
    ${
      record.links.length > 0 &&
      html`<${Table} columns=${["This record is", "Source", ""]}>
        ${record.links.map((link) => linkRow(link, graph.nodes))}
      <//>`
    }`;
  return html`<div class="stack">
    <div class="row spread">
      <div class="inline">
        <${Labelled} label="Show">${select(
          "direction",
          Object.entries(DIRECTIONS).map(([value, text]) => html`<option value=${value}>${text}</option>`),
        )}<//>
        <${Labelled} label="Steps">${select("depth", options([1, 2, 3, 5, 10, 100]))}<//>
      </div>
      <div class="row">
        <button onClick=${() => save.run("prov", "prov.json")}>Save as PROV</button>
        <button onClick=${() => save.run("dot", "dot")}>Save as DOT</button>
        ${
          editable &&
          html`<${Ask} label="Add a link" action="Link"
            onSubmit=${(link) => send("POST", `${path}/links`, link).then(onChange)}>
            <${LinkFields} />
          <//>`
        }
      </div>
    </div>
    <${Failure} error=${save.error} />
    <${Loaded} from=${lineage}>${show}<//>
  </div>`;
}

/** @param {{lineage: Lineage, start: string, query: URLSearchParams}} props */
function Drawing({ lineage: { nodes, edges, truncated }, start, query }) {
  const nearest = useMemo(() => nodes.toSorted((a, b) => a.depth - b.depth).slice(0, MAX_DRAWN), [nodes]);
  if (edges.length === 0)
    return html`<${Empty} title="No links"><p>A link says which record this one came from.</p><//>`;
  return html`
    ${
      (truncated || nodes.length > MAX_DRAWN) &&
      html`<p class="notice">
        Only the nearest ${nearest.length} records are drawn.
      </p>`
    }
    <${Graph} nodes=${nearest} edges=${edges} start=${start} query=${query} />`;
}

function LinkFields() {
  const [text, setText] = useState("");
  const types = useList("/v1/link-types").value?.items.map(({ id }) => id) ?? ["derivedFrom"];
  /** @type {import("../ui/hooks.js").Loading<Found>} */
  const found = useLoad(() => send("POST", "/v1/search", { text, limit: 10 }), [text], 200);
  return html`
    <${Labelled} label="This record is"><select name="type">${options(types)}</select><//>
    <${Labelled} label="Source" hint="Its id or alias. Type words of its title to find it.">
      <${Suggesting} name="target" onType=${setText}
        suggestions=${found.value?.items.map(({ id, title }) => [id, title]) ?? []} />
    <//>`;
}
