import { get, send, url } from "../api/http.js";
import { changes, same } from "../json/changes.js";
import { parse } from "../json/exact.js";
import { Form, Labelled } from "../ui/forms.js";
import { useLoad } from "../ui/hooks.js";
import { Changes } from "../ui/json-view.js";
import { Heading } from "../ui/layout.js";
import { ParsedInput } from "../ui/parsed-input.js";
import { html, useState } from "../ui/preact.js";
import { go, useLeaveGuard } from "../ui/router.js";
import { Failure, Loaded, Violations } from "../ui/states.js";
import { definitionText, readDefinition } from "./definition.js";
import { Compatibility, Impact } from "./impact.js";

const BLANK = { definition: parse('{"type": "object", "properties": {"sample": {"type": "string"}}}') };

/** Writes the next version of a schema, or without an id the first. @param {PageProps} props */
export default function SchemaEditorPage({ id }) {
  const loading = useLoad(async () => (id ? get(url`/v1/schemas/${id}`) : BLANK), []);
  return html`<${Loaded} from=${loading}>${(base) => html`<${Editor} base=${base} />`}<//>`;
}

/** @param {{base: Partial<Schema> & {definition: Json}}} props */
function Editor({ base }) {
  const { id, name, resources, dialect, assertFormat, engine } = base;
  const [definition, setDefinition] = useState(base.definition);
  useLeaveGuard(!same(definition, base.definition), "Leave without saving the definition?");
  const check = useLoad(
    async () => {
      const { valid, errors } = await send("POST", "/v1/schemas/check", {
        definition,
        resources,
        dialect,
        assertFormat,
        engine,
      });
      return { valid, errors, definition };
    },
    [definition],
    300,
  );
  const sound = check.value?.valid ? check.value.definition : undefined;

  /** @type {import("../ui/forms.js").Submit} */
  async function save(values) {
    const body = { ...values, public: "public" in values, definition };
    const saved = await send("POST", name ? url`/v1/schemas/${name}/versions` : "/v1/schemas", body);
    go(url`#/schemas/${saved.id}`);
  }

  return html`
    <${Heading} title=${name ? `New version of ${name}` : "New schema"}
      trail=${html`<a href="#/schemas">Schemas</a>`} />
    <div class="halves">
      <div class="card padded"><${Form} action="Save" onSubmit=${save}>
          ${!name && html`<${Labelled} label="Name"><input name="name" required /><//>`}
          <${Labelled} label="Description"><textarea name="description" rows="1" defaultValue=${base.description} /><//>
          <${Labelled} label="Definition" hint="JSON Schema, as JSON or YAML.">
            <${ParsedInput} class="code" rows="18" value=${definition} write=${definitionText} read=${readDefinition}
              onChange=${setDefinition} />
          <//>
          <label class="check">
            <input type="checkbox" name="public" defaultChecked=${base.public} />Everyone may use it
          </label>
        <//></div>
      <div class="stack">
        <${Failure} error=${check.error} retry=${check.reload} />
        ${
          check.value &&
          (check.value.valid
            ? html`<p class="notice good" role="status">The definition is sound.</p>`
            : html`<div class="notice error" role="status"><${Violations} errors=${check.value.errors} /></div>`)
        }
        ${
          id &&
          sound !== undefined &&
          html`
            <${Changes} changes=${changes(base.definition, sound)} sides=${[id, "Draft"]} />
            <${Compatibility} from=${id} definition=${sound} />
            <${Impact} from=${id} definition=${sound} />`
        }
      </div>
    </div>`;
}
