import { get, getAll, url } from "../api/http.js";
import { session } from "../api/session.js";
import { changes } from "../json/changes.js";
import { badge, schemaLink, time } from "../ui/format.js";
import { CopyButton, Labelled, options } from "../ui/forms.js";
import { useLoad } from "../ui/hooks.js";
import { Changes } from "../ui/json-view.js";
import { chosenTab, Facts, Heading, Tabs } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { addressWith, go } from "../ui/router.js";
import { Empty, Loaded } from "../ui/states.js";
import { definitionText } from "./definition.js";
import { Compatibility, Impact } from "./impact.js";
import { schemaTable } from "./list.js";

const TABS = ["Definition", "Versions", "Differences"];

/** @param {string} id @returns {Promise<{schema: Schema, versions: Schema[]}>} */
async function load(id) {
  const schema = await get(url`/v1/schemas/${id}`);
  return { schema, versions: await getAll(url`/v1/schemas/${schema.name}/versions`) };
}

/** @param {PageProps} props */
export default function SchemaPage({ id, params }) {
  const loading = useLoad(() => load(id), []);
  const tab = chosenTab(TABS, params);
  /** @param {Awaited<ReturnType<typeof load>>} loaded */
  const show = ({ schema, versions }) => html`
    <${Heading} title=${schema.id} about=${schema.description} trail=${html`<a href="#/schemas">Schemas</a>`}>
      <a class="button" href=${url`#/?schema=${schema.id}`}>Its records</a>
      <a class="button" href=${url`#/new-record?schema=${schema.id}`}>New record</a>
      ${
        (session.me?.admin || session.me?.name === schema.owner) &&
        html`
          <a class="button primary" href=${url`#/schemas/${schema.name}/revise`}>New version</a>`
      }
    <//>
    <div class="toolbar"><${Tabs} names=${TABS} params=${params} /></div>
    ${tab === "Definition" && html`<${Definition} schema=${schema} />`}
    ${tab === "Versions" && schemaTable(versions.toReversed())}
    ${
      tab === "Differences" &&
      (versions.length > 1
        ? html`<${Differences} schema=${schema} others=${versions.filter((other) => other.id !== schema.id)}
            params=${params} />`
        : html`<${Empty} title="There is only this version" />`)
    }`;
  return html`<${Loaded} from=${loading}>${show}<//>`;
}

/** @param {{schema: Schema}} props */
function Definition({ schema }) {
  /** @param {string[]} ids */
  const links = (ids = []) => ids.length > 0 && ids.map((id) => html`<div>${schemaLink(id)}</div>`);
  const text = definitionText(schema.definition);
  const facts = {
    State: [badge(schema.public ? "public" : "private"), schema.deprecated && badge("deprecated", "warning")],
    Owner: schema.owner ?? "system",
    Engine: schema.engine,
    Updated: time(schema.updated),
    Uses: links(schema.uses),
    "Used by": links(schema.usedBy),
    Files: schema.resources && [...schema.resources.keys()].map((name) => html`<div><code>${name}</code></div>`),
  };
  return html`<div class="sided">
    <pre class="card padded scrolls" tabindex="0">${text}</pre>
    <aside class="card padded stack">
      <${Facts} of=${facts} /><${CopyButton} label="Copy the definition" text=${text} />
    </aside>
  </div>`;
}

/** @param {{schema: Schema, others: Schema[], params: URLSearchParams}} props */
function Differences({ schema, others, params }) {
  const from = params.get("from") ?? (others.findLast(({ version }) => version < schema.version) ?? others[0]).id;
  const other = useLoad(() => get(url`/v1/schemas/${from}`), [from]);
  return html`<div class="stack">
    <div class="inline"><${Labelled} label="Coming from">
        <select value=${from} onChange=${(event) => go(addressWith(params, { from: event.target.value }))}>
          ${options(others.map(({ id }) => id))}
        </select>
      <//></div>
    <${Loaded} from=${other}>${({ id, definition }) => html`
      <${Changes} changes=${changes(definition, schema.definition)} sides=${[id, schema.id]} />
      <${Compatibility} from=${id} definition=${schema.definition} />
      <${Impact} key=${id} from=${id} definition=${schema.definition} />`}<//>
  </div>`;
}
