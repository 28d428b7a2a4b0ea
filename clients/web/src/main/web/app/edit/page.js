import { get, getAll, refusedWith, send, url } from "../api/http.js";
import { same, withField } from "../json/changes.js";
import { asText } from "../json/exact.js";
import { Labelled, options } from "../ui/forms.js";
import { useAction, useLoad } from "../ui/hooks.js";
import { Heading } from "../ui/layout.js";
import { ParsedInput } from "../ui/parsed-input.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { go, useLeaveGuard } from "../ui/router.js";
import { Failure, Loaded } from "../ui/states.js";
import { ConflictDialog } from "./conflict.js";
import { draftOf, patchOf } from "./draft.js";
import { MetadataEditor } from "./metadata.js";

/** @param {URLSearchParams} params @returns {Promise<Partial<DataRecord>>} */
async function blankRecord(params) {
  const home = await get(url`/v1/collections/${params.get("collection") ?? "root"}`);
  const schema = params.get("schema") ?? home.requiredSchema;
  return { collection: home.id, schema, tags: [], enforce: true, metadata: new Map() };
}

/** Edits a record, or without an id makes one. @param {PageProps} props */
export default function EditPage({ id, params }) {
  const loading = useLoad(() => (id ? get(url`/v1/records/${id}`) : blankRecord(params)), []);
  return html`<${Loaded} from=${loading}>${(record) => html`<${Editor} opened=${record} />`}<//>`;
}

/** @param {{opened: Partial<DataRecord>}} props */
function Editor({ opened }) {
  const [record, setRecord] = useState(opened);
  const base = useMemo(() => draftOf(record), [record]);
  const [draft, setDraft] = useState(base);
  const [newer, setNewer] = useState(/** @type {{record: DataRecord, by: string} | undefined} */ (undefined));
  const key = useMemo(() => crypto.randomUUID(), [draft]);
  const { id, collection = "root", revision } = record;
  useLeaveGuard(!same(base, draft), "Leave without saving your changes?");
  /** @param {string} name @param {Json | undefined} value */
  const set = (name, value) => setDraft((before) => withField(before, name, value));

  const save = useAction(async () => {
    if (!id) {
      const created = await send("POST", "/v1/records", withField(draft, "collection", collection), { key });
      return go(url`#/records/${created.id}`);
    }
    const [path, patch] = [url`/v1/records/${id}`, patchOf(base, draft)];
    try {
      if (patch.length > 0) await send("PATCH", path, patch, { revision });
      go(url`#/records/${id}`);
    } catch (error) {
      if (!refusedWith(error, 412)) throw error;
      const [latest, history] = await Promise.all([get(path), get(`${path}/history`, { limit: 1 })]);
      setNewer({ record: latest, by: history.items[0].by });
    }
  });

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    if (!save.busy) save.run();
  }

  /** @param {JsonObject} merged */
  function rebase(merged) {
    setRecord(newer?.record ?? record);
    setDraft(merged);
    setNewer(undefined);
  }

  const back = id ? url`#/records/${id}` : url`#/collections/${collection}`;
  return html`
    <${Heading} title=${id ? "Edit the record" : "New record"}
      trail=${id && html`<a href=${back}>${record.title}</a>`} />
    <form class="sided reversed" onSubmit=${submit}>
      <${Labels} draft=${draft} set=${set} />
      <${MetadataEditor} key=${revision} record=${record} schemaId=${draft.get("schema")} value=${draft.get("metadata")}
        onChange=${(metadata) => set("metadata", metadata)} />
      <footer class="saving">
        <${Failure} error=${save.error} />
        <div class="row">
          <a class="button" href=${back}>Cancel</a><button class="primary" aria-busy=${save.busy}>Save</button>
        </div>
      </footer>
    </form>
    ${
      newer &&
      html`<${ConflictDialog} base=${base} mine=${draft} theirs=${draftOf(newer.record)} by=${newer.by}
        onMerge=${rebase} onClose=${() => setNewer(undefined)} />`
    }`;
}

/** @param {string} text */
const readTags = (text) =>
  text
    .split(",")
    .map((tag) => tag.trim())
    .filter(Boolean);

/** @param {{draft: JsonObject, set: (name: string, value: Json | undefined) => void}} props */
function Labels({ draft, set }) {
  /** @type {Schema[]} */
  const schemas = useLoad(() => getAll("/v1/schemas"), []).value ?? [];
  const schema = asText(draft.get("schema"));
  const offered = new Set(
    [schema, ...schemas.filter(({ deprecated }) => !deprecated).map(({ id }) => id)].filter(Boolean),
  );
  /** @param {string} name */
  const bound = (name) => ({
    value: asText(draft.get(name)),
    onInput: (/** @type {{target: HTMLInputElement}} */ { target }) => set(name, target.value || undefined),
  });
  return html`<div class="card padded stack">
    <${Labelled} label="Title"><input required ...${bound("title")} /><//>
    <${Labelled} label="Description"><textarea rows="3" ...${bound("description")} /><//>
    <${Labelled} label="Tags" hint="With commas between.">
      <${ParsedInput} value=${draft.get("tags")} write=${(tags) => tags.join(", ")} read=${readTags}
        onChange=${(tags) => set("tags", tags)} />
    <//>
    <${Labelled} label="Alias" hint="A short name to use in place of the id."><input ...${bound("alias")} /><//>
    <${Labelled} label="Schema">
      <select ...${bound("schema")}><option value="">None</option>${options([...offered].sort())}</select>
    <//>
    ${
      schema &&
      html`<label class="check">
        <input type="checkbox" checked=${draft.get("enforce")}
          onChange=${(event) => set("enforce", event.target.checked)} />
        Refuse metadata that does not fit
      </label>`
    }
  </div>`;
}
