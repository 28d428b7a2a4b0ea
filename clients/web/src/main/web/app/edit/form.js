// A form made from a schema. Fields that the schema does not name are shown too, so nothing is hidden or lost.
import { withField } from "../json/changes.js";
import { asText, Numeral } from "../json/exact.js";
import { isWithin, pointerTo } from "../json/paths.js";
import { useId } from "../ui/hooks.js";
import { closeButton, icon } from "../ui/icons.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { ChoiceInput, JsonInput, NumberInput, TextInput } from "./inputs.js";
import { shapesOf, typeFor } from "./shape.js";

/** A longer list or object is edited as JSON. */
const MAX_MEMBERS = 200;
/** @type {Record<string, Json>} */
const BLANKS = { object: new Map(), array: [], string: "", number: new Numeral("0"), boolean: false, json: null };
/** @type {Record<string, Function>} */
const INPUTS = { string: TextInput, number: NumberInput };

/** @typedef {import("../json/changes.js").Slot} Slot */
/** @typedef {import("./shape.js").Shape} Shape */
/**
 * @typedef {{shapeOf: ReturnType<typeof shapesOf>, errors: Violation[], path: string, onChange: (value: Slot)
 *   => void}} Place
 */

/** @param {{schema?: Schema, value: JsonObject, errors: Violation[], onChange: (value: Slot) => void}} props */
export function MetadataForm({ schema, value, errors, onChange }) {
  const shapeOf = useMemo(() => shapesOf(schema), [schema]);
  const shape = shapeOf([{ node: schema?.definition, document: schema?.definition }]);
  return html`<${Fields} shape=${shape} value=${value} shapeOf=${shapeOf} errors=${errors} path=""
    onChange=${onChange} />`;
}

/** @param {Violation[]} errors @param {string} path */
const within = (errors, path) => errors.filter((error) => isWithin(error.path, path));

/** The errors that no member shows. @param {Violation[]} errors @param {string[]} members their paths */
const faults = (errors, members = []) =>
  errors
    .filter((error) => !members.some((path) => isWithin(error.path, path)))
    .map(({ message }) => html`<small class="fault">${message}</small>`);

/** @param {Place & {shape: Shape, value: JsonObject}} props @returns {Children} */
function Fields({ shape, value, shapeOf, errors: reported, path, onChange }) {
  // A missing field is reported at its object, but belongs beside its box.
  const missing = shape.required.map(asText).filter((name) => !value.has(name));
  const errors = reported.map((error) => {
    const name = error.path === path && missing.find((key) => error.message.includes(JSON.stringify(key)));
    return name ? { ...error, path: pointerTo(path, name) } : error;
  });
  // A field keeps its place, in the form and in the metadata, while its box is empty.
  const [known, setKnown] = useState([...value.keys()]);
  const names = [...new Set([...shape.properties.keys(), ...shape.required.map(asText), ...known, ...value.keys()])];
  /** @param {string} name @param {Slot} next */
  function change(name, next) {
    const order = [...new Set([...known, ...value.keys(), name])];
    const changed = [...withField(value, name, next)];
    setKnown(order);
    onChange(new Map(changed.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))));
  }
  return html`<div class="members">
    ${faults(
      errors,
      names.map((name) => pointerTo(path, name)),
    )}
    ${names.map(
      (name) => html`
        <${Member} key=${name} name=${name} shape=${shapeOf(shape.properties.get(name) ?? [])}
          required=${shape.required.includes(name)}
          value=${value.get(name)} shapeOf=${shapeOf} path=${pointerTo(path, name)}
          errors=${within(errors, pointerTo(path, name))}
          onChange=${(next) => change(name, next)} />`,
    )}
    ${
      shape.get("additionalProperties") !== false && html`<${NewField} onAdd=${(name) => setKnown([...known, name])} />`
    }
  </div>`;
}

/** @param {Place & {shape: Shape, value: Json[]}} props @returns {Children} */
function Items({ shape, value, shapeOf, errors, path, onChange }) {
  const item = shapeOf(shape.items);
  const blank = item.choices?.[0] ?? BLANKS[typeFor(item, item.types.length ? undefined : value.at(-1))];
  return html`<div class="members">
    ${faults(
      errors,
      value.map((_, index) => pointerTo(path, index)),
    )}
    ${value.map(
      (element, index) => html`
        <${Member} key="${index} of ${value.length}" name="Item ${index + 1}" shape=${item} value=${element}
          shapeOf=${shapeOf}
          path=${pointerTo(path, index)} errors=${within(errors, pointerTo(path, index))}
          onChange=${(next) => onChange(value.with(index, next ?? (typeof element === "string" ? "" : null)))}
          onRemove=${() => onChange(value.toSpliced(index, 1))} />`,
    )}
    <button type="button" class="small" onClick=${() => onChange([...value, blank])}>${icon("add")}Add an item</button>
  </div>`;
}

/** @param {Place & {name: string, shape: Shape, value: Slot, required?: boolean, onRemove?: () => void}} props */
function Member({ name, required, onRemove, ...place }) {
  const { shape, value, errors, onChange } = place;
  const id = useId();
  // The kind of input does not change under the user's hands, only when the field is set from elsewhere or removed.
  const [last, setLast] = useState(/** @type {{value: Slot, type: string} | undefined} */ (undefined));
  const size = value instanceof Map ? value.size : Array.isArray(value) ? value.length : 0;
  const type =
    last && (last.value ?? null) === (value ?? null) ? last.type : size > MAX_MEMBERS ? "json" : typeFor(shape, value);
  const label = html`${name}${required && html`<span class="required" aria-hidden="true"> *</span>`}`;
  const about = asText(shape.get("description") ?? shape.get("title"));
  function clear() {
    setLast(undefined);
    onChange(undefined);
  }
  const remove = (onRemove || value !== undefined) && closeButton(`Remove ${name}`, onRemove ?? clear);

  if (!shape.choices && (type === "object" || type === "array")) {
    return html`<div class="member" role="group" aria-labelledby=${id}>
      <span id=${id}>${label}</span>
      <div>
        ${about && html`<small>${about}</small>`}
        ${
          value === undefined
            ? html`<button type="button" class="small" onClick=${() => onChange(BLANKS[type])}>
                ${icon("add")}Add ${name}
              </button>${faults(errors)}`
            : html`<${type === "object" ? Fields : Items} ...${place} />`
        }
      </div>
      ${remove}
    </div>`;
  }
  /** @param {Slot} next */
  function change(next) {
    setLast({ value: next, type });
    onChange(next);
  }
  const choices = shape.choices ?? (type === "boolean" ? [true, false] : undefined);
  return html`<div class="member">
    <label for=${id}>${label}</label>
    <div>
      <${choices ? ChoiceInput : (INPUTS[type] ?? JsonInput)} id=${id} value=${value} choices=${choices}
        onChange=${change}
        aria-required=${required} aria-invalid=${errors.length > 0} aria-describedby="${id}-about" />
      <div id="${id}-about">${faults(errors)}${about && html`<small>${about}</small>`}</div>
    </div>
    ${remove}
  </div>`;
}

/** @param {{onAdd: (name: string) => void}} props */
function NewField({ onAdd }) {
  const [name, setName] = useState("");
  /** @param {Event} event */
  function add(event) {
    event.preventDefault();
    if (name) onAdd(name);
    setName("");
  }
  return html`<div class="row new-field">
    <input aria-label="Name of a new field" placeholder="Name of a new field" value=${name}
      onInput=${(event) => setName(event.target.value)} onKeyDown=${(event) => event.key === "Enter" && add(event)} />
    <button type="button" class="small" disabled=${!name} onClick=${add}>${icon("add")}Add the field</button>
  </div>`;
}
