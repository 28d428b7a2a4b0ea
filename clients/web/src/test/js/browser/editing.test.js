import assert from "node:assert/strict";
import { follow, newUser, openAs, press, sees, unique, visit } from "../site.js";

const user = await newUser();
const definition = {
  type: "object",
  required: ["temperature"],
  properties: {
    temperature: { type: "number", minimum: 0 },
    phase: { enum: ["cubic", "tetragonal"] },
    peaks: { type: "array", items: { $ref: "#/$defs/peak" } },
  },
  $defs: { peak: { properties: { label: { type: "string" } } } },
};
const schema = await user.send("POST", "/v1/schemas", { name: unique("scan"), definition });

/** @param {import("../site.js").Tab} page @param {string} name */
const box = (page, name) => page.getByRole("textbox", { name, exact: true });

/** Saves, and gives the metadata as the API then has it. @param {import("../site.js").Tab} page */
async function saved(page) {
  await press(page, "Save");
  await page.waitForURL(/#\/records\/\w+$/);
  return /"metadata":(.*)}$/.exec(await user.text(`/v1${new URL(page.url()).hash.slice(1)}`))?.[1];
}

visit("a record is made in its schema's form, validated while typing", async (page) => {
  await openAs(page, user, `#/new-record?schema=${schema.id}`);
  await box(page, "Title").fill("From the form");
  await sees(page, /required field .temperature. is missing/);
  await box(page, "temperature").pressSequentially("3.0e");
  await sees(page, "Enter a number");
  await box(page, "temperature").pressSequentially("2");
  await page.getByLabel("phase").selectOption("cubic");
  await press(page, "Add peaks");
  await press(page, "Add an item");
  await box(page, "label").fill("Ka");
  await sees(page, `fits ${schema.id}`);
  assert.equal(await saved(page), '{"temperature":3.0e2,"phase":"cubic","peaks":[{"label":"Ka"}]}');
});

visit("what an edit does not touch stays as it was", async (page) => {
  const metadata = String.raw`{"z":1.50,"2":9007199254740993,"temperature":1,"1":[1e2,null],"nothing":null,"text":"a\r\nb","empty":""}`;
  const { id } = await user.send(
    "POST",
    "/v1/records",
    `{"title": "Exact", "schema": "${schema.id}", "metadata": ${metadata}}`,
  );
  await openAs(page, user, `#/records/${id}/edit`);
  await sees(page, `fits ${schema.id}`);
  await box(page, "temperature").fill("");
  await box(page, "temperature").fill("2");
  await press(page, "JSON");
  const json = box(page, "Metadata as JSON");
  const text = await json.inputValue();
  await json.fill(`${text},`);
  await sees(page, "expected the end");
  await json.fill(text.replace('"temperature": 2', '"temperature": 3'));
  assert.equal(await saved(page), metadata.replace('"temperature":1', '"temperature":3'));
  await follow(page, "History");
  await page.getByRole("row", { name: "/metadata/temperature 1 3" }).waitFor();
});

visit(
  "someone else's edit is shown and kept",
  async (page) => {
    const { id } = await user.send("POST", "/v1/records", { title: "Raced", metadata: { a: 1, b: 1, c: 1 } });
    await openAs(page, user, `#/records/${id}/edit`);
    await box(page, "a").fill("2");
    await box(page, "c").fill("2");
    await user.send("PATCH", `/v1/records/${id}`, { metadata: { b: 3, c: 3 } });
    await press(page, "Save");
    await page.getByRole("dialog").getByRole("row", { name: "/metadata/c 3 2" }).waitFor();
    await press(page, "Combine, keeping theirs");
    assert.equal(await saved(page), '{"a":2,"b":3,"c":3}');
  },
  { expected: /status of 412/ },
);

visit("unsaved changes are not left without asking", async (page) => {
  await openAs(page, user, "#/new-record");
  await box(page, "Title").fill("Unsaved");
  await Promise.all([page.waitForEvent("dialog").then((dialog) => dialog.dismiss()), follow(page, "Trash")]);
  await page.waitForURL(/new-record$/);
  assert.equal(await box(page, "Title").inputValue(), "Unsaved");
});

visit("a stored error stands beside its field", async (page) => {
  const record = {
    title: "Invalid",
    schema: schema.id,
    enforce: false,
    metadata: { temperature: 1, peaks: [{ label: 5 }] },
  };
  const { id, validation } = await user.send("POST", "/v1/records", record);
  await openAs(page, user, `#/records/${id}`);
  await sees(page.locator(".leaf", { hasText: "label" }), validation.errors[0].message);
});

visit("a new schema version shows its impact and its differences", async (page) => {
  const { id, name } = await user.send("POST", "/v1/schemas", { name: unique("run"), definition: { type: "object" } });
  for (const metadata of [{ run: 1 }, {}])
    await user.send("POST", "/v1/records", { title: "Run", schema: id, metadata });
  await openAs(page, user, `#/schemas/${id}`);
  await follow(page, "New version");
  await box(page, "Definition").fill('{"type": "object", "required": ["run"]}');
  await sees(page, "/required");
  await sees(page, `no All that fits ${id} fits`);
  await press(page, "Preview the impact");
  await sees(page, "1 of 2 records would fail");
  await press(page, "Save");
  await page.getByRole("heading", { name: `${name}:1` }).waitFor();
  await follow(page, "Differences");
  await sees(page, "/required");
  await follow(page, "Tasks");
  await press(page, "Result");
  await sees(page, "1 of 2 records would fail");
});
