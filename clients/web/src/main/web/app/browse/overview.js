import { send, url } from "../api/http.js";
import { session } from "../api/session.js";
import { Ask, Labelled } from "../ui/forms.js";
import { useList } from "../ui/hooks.js";
import { Heading } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { go } from "../ui/router.js";
import { Empty, Listed } from "../ui/states.js";
import { entryTable, tile } from "./entries.js";
import { topicTiles } from "./topic.js";

export default function Overview() {
  const topics = useList("/v1/topics");
  const unpublished = html`<${Empty} title="Nothing is published yet">
    <p>A collection appears here once it has a topic.</p>
  <//>`;
  return html`
    <${Heading} title="Browse">${session.me && html`<${NewProject} />`}<//>
    ${session.me && html`<${Yours} />`}
    <h2>Public catalogue</h2>
    <${Listed} from=${topics} empty=${unpublished}>${topicTiles}<//>`;
}

function Yours() {
  const projects = useList("/v1/projects");
  const reach = useList("/v1/reach");
  const own = tile("#/collections/root", "Your space", "Private until you share it");
  /** @param {Project[]} items */
  const tiles = (items) => html`<div class="tiles">
    ${own}
    ${items.map(({ root, title, description, name }) =>
      tile(url`#/collections/${root}`, title, description ?? `p:${name}`),
    )}
  </div>`;
  const none = html`<p class="quiet">Nothing yet. What others share with you appears here.</p>`;
  /** @param {Entry[]} entries */
  function shared(entries) {
    const others = entries.filter(
      ({ id, owner }) => owner !== session.me?.name && !projects.value?.items.some(({ root }) => root === id),
    );
    return others.length ? entryTable(others) : none;
  }
  return html`
    <h2>Your space and projects</h2>
    <${Listed} from=${projects} empty=${tiles([])}>${tiles}<//>
    <h2>Shared with you</h2>
    <${Listed} from=${reach} empty=${none}>${shared}<//>`;
}

function NewProject() {
  /** @type {import("../ui/forms.js").Submit} */
  async function create({ name, title, description }) {
    const project = await send("POST", "/v1/projects", { name, title, description: description || undefined });
    go(url`#/collections/${project.root}`);
  }
  return html`<${Ask} label="New project" action="Create" look="primary" onSubmit=${create}>
    <${Labelled} label="Title"><input name="title" required /><//>
    <${Labelled} label="Short name" hint="In lower case, as in p:cryo. It never changes.">
      <input name="name" required />
    <//>
    <${Labelled} label="Description"><textarea name="description" rows="3" /><//>
  <//>`;
}
