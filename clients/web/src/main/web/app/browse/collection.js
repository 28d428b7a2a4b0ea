import { get, send, url } from "../api/http.js";
import { Notes } from "../record/notes.js";
import { ShareButton } from "../sharing/dialog.js";
import { allows } from "../sharing/roles.js";
import { badge, schemaLink } from "../ui/format.js";
import { Ask, Labelled } from "../ui/forms.js";
import { useList, useLoad } from "../ui/hooks.js";
import { chosenTab, Heading, Tabs, trailOf } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { go } from "../ui/router.js";
import { Empty, Listed, Loaded } from "../ui/states.js";
import { entryTable } from "./entries.js";

const TABS = ["Contents", "Notes"];

/** @param {PageProps} props */
export default function CollectionPage({ id, params }) {
  const path = url`/v1/collections/${id}`;
  const loading = useLoad(() => Promise.all([get(path), get(`${path}/access`)]), []);
  const items = useList(`${path}/items`);
  const empty = html`<${Empty} title="This collection is empty">
    <p>Its records and collections will be listed here.</p>
  <//>`;
  /** @param {[Collection, Access]} loaded */
  const show = ([collection, { role }]) => html`
    <${Heading} title=${collection.title} about=${collection.description} trail=${trailOf(collection.breadcrumbs)}>
      <${Actions} collection=${collection} role=${role} onChange=${loading.reload} />
    <//>
    <div class="toolbar">
      <${Tabs} names=${TABS} params=${params} />
      <div class="row">
        ${collection.locked && badge("locked", "warning")}
        ${collection.topic && badge(`published under ${collection.topic}`, "good")}
        ${collection.requiredSchema && html`<small>Requires ${schemaLink(collection.requiredSchema)}</small>`}
        <a href=${url`#/?collection=${collection.id}`}>Search in this collection</a>
      </div>
    </div>
    ${
      chosenTab(TABS, params) === "Notes"
        ? html`<${Notes} path=${path} role=${role} />`
        : html`<${Listed} from=${items} empty=${empty}>${entryTable}<//>`
    }`;
  return html`<${Loaded} from=${loading}>${show}<//>`;
}

/** @param {{collection: Collection, role?: Role, onChange: () => void}} props */
function Actions({ collection, role, onChange }) {
  const { id, parent, revision, locked } = collection;
  const path = url`/v1/collections/${id}`;
  /** @param {Record<string, string>} values */
  const emptyAsNull = (values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value || null]));
  /** @type {import("../ui/forms.js").Submit} */
  async function create(values) {
    const created = await send("POST", "/v1/collections", { ...emptyAsNull(values), parent: id });
    go(url`#/collections/${created.id}`);
  }
  /** @type {import("../ui/forms.js").Submit} */
  const update = (values) => send("PATCH", path, emptyAsNull(values), { revision }).then(onChange);
  const trash = () => send("DELETE", path).then((task) => go(task ? "#/tasks" : url`#/collections/${parent ?? ""}`));
  return html`
    ${
      allows(role, "manager") &&
      parent &&
      !locked &&
      html`
        <${Ask} label="Delete" title="Move this collection to the trash?" action="Move to trash" tone="danger"
          onSubmit=${trash}>
          <p>Everything in it goes along, and comes back if you restore it.</p>
        <//>`
    }
    ${
      allows(role, "editor") &&
      !locked &&
      html`
        <${Ask} label="Edit" title="Edit the collection" action="Save" onSubmit=${update}>
          <${Fields} of=${collection} />
        <//>`
    }
    <${ShareButton} kind="collection" item=${collection} />
    ${
      allows(role, "contributor") &&
      !locked &&
      html`
        <${Ask} label="New collection" action="Create" onSubmit=${create}><${Fields} of=${{}} /><//>
        <a class="button primary" href=${url`#/new-record?collection=${id}`}>New record</a>`
    }`;
}

/** @param {{of: Partial<Collection>}} props */
const Fields = ({ of }) => html`
  <${Labelled} label="Title"><input name="title" required defaultValue=${of.title} /><//>
  <${Labelled} label="Description"><textarea name="description" rows="3" defaultValue=${of.description} /><//>
  <${Labelled} label="Required schema" hint="Every record inside must use it.">
    <input name="requiredSchema" defaultValue=${of.requiredSchema} />
  <//>
  <${Labelled} label="Topic" hint="A topic, such as physics.neutrons, makes the collection public.">
    <input name="topic" defaultValue=${of.topic} />
  <//>`;
