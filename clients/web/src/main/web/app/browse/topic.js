import { url } from "../api/http.js";
import { counted } from "../ui/format.js";
import { useList } from "../ui/hooks.js";
import { Heading, trailOf } from "../ui/layout.js";
import { html } from "../ui/preact.js";
import { Listed } from "../ui/states.js";
import { tile } from "./entries.js";

/** @param {{topic: string, collections: number}[]} topics */
export const topicTiles = (topics) => html`<div class="tiles">
  ${topics.map(({ topic, collections }) => tile(url`#/topics/${topic}`, topic, counted(collections, "collection")))}
</div>`;

/** @param {Collection[]} collections */
const collectionTiles = (collections) => html`<div class="tiles">
  ${collections.map(({ id, title, description }) => tile(url`#/collections/${id}`, title, description))}
</div>`;

/** @param {PageProps} props */
export default function TopicPage({ id }) {
  const narrower = useList(url`/v1/topics?under=${id}`);
  const published = useList(url`/v1/topics/${id}`);
  return html`
    <${Heading} title=${id} trail=${trailOf([])} />
    <${Listed} from=${narrower}>${(topics) => html`<h2>Narrower topics</h2>${topicTiles(topics)}`}<//>
    <h2>Collections</h2>
    <${Listed} from=${published} empty=${html`<p class="quiet">None is published under this topic.</p>`}>
      ${collectionTiles}
    <//>`;
}
