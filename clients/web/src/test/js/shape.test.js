import assert from "node:assert/strict";
import { test } from "node:test";
import { shapesOf, typeFor } from "../../main/web/app/edit/shape.js";
import { parse } from "../../main/web/app/json/exact.js";

const definition = parse(`{
  "allOf": [{"$ref": "#"}, {"required": ["lens"]}],
  "properties": {
    "lens": {"$ref": "equipment:0#/$defs/Lens"},
    "run": {"anyOf": [{"$ref": "./parts/run.json"}, {"type": "null"}]},
    "either": {"oneOf": [{"type": "string"}, {"type": "number"}]}
  }
}`);
const equipment = {
  id: "equipment:0",
  definition: parse('{"$defs": {"Lens": {"$ref": "#/$defs/Name"}, "Name": {"type": "string"}}}'),
};
const resources = parse('{"https://example.org/parts/run.json": {"type": "integer"}}');
const shapeOf = shapesOf(/** @type {any} */ ({ id: "scan:0", definition, resources, resolved: { equipment } }));
const root = shapeOf([{ node: definition, document: definition }]);

test("a form follows references to stored schemas and files, and leaves open choices to JSON", () => {
  assert.deepEqual(
    [...root.properties.values()].map((parts) => typeFor(shapeOf(parts), undefined)),
    ["string", "number", "json"],
  );
  assert.deepEqual(root.required, ["lens"]);
});

test("a value of the wrong type is edited as JSON", () => {
  assert.equal(typeFor(shapeOf(root.properties.get("run") ?? []), "n/a"), "json");
});
