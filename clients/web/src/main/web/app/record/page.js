import { absentIfHidden, get, send, url } from "../api/http.js";
import { stringify } from "../json/exact.js";
import { ShareButton } from "../sharing/dialog.js";
import { allows } from "../sharing/roles.js";
import { badge, bytes, counted, schemaLink, time } from "../ui/format.js";
import { Ask, CopyButton } from "../ui/forms.js";
import { useLoad } from "../ui/hooks.js";
import { JsonTree } from "../ui/json-view.js";
import { chosenTab, Facts, Heading, Tabs, trailOf } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { go } from "../ui/router.js";
import { Empty, Loaded } from "../ui/states.js";
import { Files } from "./files.js";
import { History } from "./history.js";
import { Notes } from "./notes.js";
import { Provenance } from "./provenance.js";

/**
 * @typedef {{record: DataRecord, path: string, role?: Role, editable: boolean, params: URLSearchParams,
 *   onChange: () => void}} TabProps
 */

/** @type {Record<string, Function>} */
const TABS = { Metadata, Files, Provenance, History, Notes };

/** @param {string} path @returns {Promise<{record: DataRecord, role?: Role, home?: Collection}>} */
async function load(path) {
  const [record, { role }] = await Promise.all([get(path), get(`${path}/access`)]);
  return { record, role, home: await get(url`/v1/collections/${record.collection}`).catch(absentIfHidden) };
}

/** @param {PageProps} props */
export default function RecordPage({ id, params }) {
  const path = url`/v1/records/${id}`;
  const loading = useLoad(() => load(path), []);
  const Tab = TABS[chosenTab(Object.keys(TABS), params)];
  /** @param {Awaited<ReturnType<typeof load>>} loaded */
  function show({ record, role, home }) {
    const editable = allows(role, "editor") && !record.locked;
    const trash = () => send("DELETE", path).then(() => go(home ? url`#/collections/${home.id}` : "#/trash"));
    return html`
      <${Heading} title=${record.title} about=${record.description}
        trail=${trailOf(home ? [...home.breadcrumbs, home] : [])}>
        ${record.locked && badge("locked", "warning")}
        ${
          editable &&
          role === "manager" &&
          html`
            <${Ask} label="Delete" title="Move this record to the trash?" action="Move to trash" tone="danger"
              onSubmit=${trash}>
              <p>You can restore it from there, with its files and history.</p>
            <//>`
        }
        <${ShareButton} kind="record" item=${record} />
        ${editable && html`<a class="button primary" href=${url`#/records/${record.id}/edit`}>Edit</a>`}
      <//>
      ${record.warnings?.map((warning) => notice(warning, record))}
      <div class="toolbar"><${Tabs} names=${Object.keys(TABS)} params=${params} /></div>
      <${Tab} record=${record} path=${path} role=${role} editable=${editable} params=${params}
        onChange=${loading.reload} />`;
  }
  return html`<${Loaded} from=${loading}>${show}<//>`;
}

/** @param {Required<DataRecord>["warnings"][number]} warning @param {DataRecord} shown */
function notice({ record, kind, text }, shown) {
  const label = `${kind === "error" ? "Error" : "Warning"} on ${record === shown.id ? "this record" : "a source"}`;
  return html`<p class="notice ${kind}"><a href=${url`#/records/${record}?tab=notes`}>${label}</a>: ${text}</p>`;
}

/** @param {TabProps} props */
function Metadata({ record }) {
  const { metadata, schema, validation } = record;
  const { errors } = validation;
  const facts = {
    Schema:
      schema && html`${schemaLink(schema)} ${validation.valid ? badge("valid", "good") : badge("invalid", "error")}`,
    Tags:
      record.tags.length > 0 &&
      record.tags.map((tag) => html`<a class="badge" href=${url`#/?filter=${`tags == ${stringify(tag)}`}`}>${tag}</a>`),
    Owner: record.owner,
    Created: html`${time(record.created)} by ${record.creator}`,
    Updated: time(record.updated),
    Revision: record.revision,
    Files: record.size > 0 && bytes(record.size),
    Alias: record.alias && html`<code>${record.alias}</code>`,
    Id: html`<code>${record.id}</code>`,
  };
  return html`<div class="sided">
    <section class="card padded" aria-label="Metadata">
      ${
        !validation.valid &&
        html`<p class="notice error">
          The metadata does not fit its schema: ${counted(errors.length, "error")}, marked below.
        </p>`
      }
      ${
        metadata.size > 0 || errors.length > 0
          ? html`<${JsonTree} value=${metadata} errors=${errors} />`
          : html`<${Empty} title="No metadata" />`
      }
    </section>
    <aside class="card padded stack">
      <${Facts} of=${facts} />
      <div class="row">
        <${CopyButton} label="Copy the id" text=${record.id} />
        <${CopyButton} label="Copy the metadata" text=${stringify(metadata, "  ")} />
      </div>
    </aside>
  </div>`;
}
