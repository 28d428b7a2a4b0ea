import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { follow, newUser, openAs, press, sees, SITE, visit } from "../site.js";

const MARKUP = `<img src=x onerror=alert(1)><script>alert(2)</script><b>"'&amp;`;
const user = await newUser();

visit("a dropped file is uploaded and downloaded", async (page) => {
  const { id } = await user.send("POST", "/v1/records", { title: "With a file" });
  await openAs(page, user, `#/records/${id}?tab=files`);
  const dataTransfer = await page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File(["1,2\n"], "Å <b> #1.csv"));
    return dragged;
  });
  await page.getByText("Drop files").dispatchEvent("drop", { dataTransfer });
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Å <b> #1.csv")]);
  assert.equal(await readFile(await download.path(), "utf8"), "1,2\n");
  await press(page, "Remove");
  await press(page.getByRole("dialog"), "Remove");
  await sees(page, "No files");
});

visit(
  "an upload carries on after a broken connection",
  async (page) => {
    const { id } = await user.send("POST", "/v1/records", { title: "With a large file" });
    const buffer = randomBytes(9 << 20);
    /** @type {string[]} */
    const offsets = [];
    await page.route("**/v1/uploads/*", (route) => {
      const offset = route.request().headers()["upload-offset"];
      return offset && offsets.push(offset) === 2 ? route.abort() : route.continue();
    });
    await openAs(page, user, `#/records/${id}?tab=files`);
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "scan.bin", mimeType: "application/octet-stream", buffer });
    await sees(page, createHash("sha256").update(buffer).digest("hex"));
    assert.deepEqual(offsets.map(Number), [0, 8 << 20, 8 << 20]);
  },
  { expected: /ERR_FAILED/ },
);

visit("sharing shows who has access and why", async (page) => {
  const [colleague, member] = [await newUser(), await newUser()];
  const group = await user.send("POST", "/v1/groups", { title: "Beamline", members: [`user:${member.name}`] });
  const home = await user.send("POST", "/v1/collections", { title: "Campaign" });
  await user.send("PUT", `/v1/collections/${home.id}/grants/group:${group.id}`, { role: "viewer" });
  const { id } = await user.send("POST", "/v1/records", { title: "Shared", collection: home.id });
  await openAs(page, user, `#/records/${id}`);
  await press(page, "Share");
  await sees(page.getByRole("listitem").filter({ hasText: "Group Beamline" }), "Granted on the collection “Campaign”");
  await sees(page, `${member.name} (viewer)`);
  await page.getByLabel("Person or group").fill(colleague.name);
  await page.getByLabel("Role").selectOption("editor");
  await press(page, "Add");
  await sees(page, "Granted here");
  assert.equal((await colleague.send("GET", `/v1/records/${id}/access`)).role, "editor");
  await press(page, `Remove ${colleague.name}`);
  await page.getByText("Granted here").waitFor({ state: "detached" });
  assert.deepEqual((await user.send("GET", `/v1/records/${id}/grants`)).items, []);
});

visit("lineage is drawn from sources to results, and leads to them", async (page) => {
  const sample = await user.send("POST", "/v1/records", { title: "Sample" });
  const scan = await user.send("POST", "/v1/records", {
    title: "Scan",
    links: [{ type: "derivedFrom", target: sample.id }],
  });
  const fit = await user.send("POST", "/v1/records", { title: "Fit" });
  await openAs(page, user, `#/records/${fit.id}?tab=provenance`);
  await press(page, "Add a link");
  await page.getByRole("dialog").getByLabel("Source").fill(scan.id);
  await press(page, "Link");
  const graph = page.getByRole("group", { name: "Provenance graph" });
  const boxes = await Promise.all(
    ["Sample", "Scan", "Fit"].map((name) => graph.getByRole("link", { name }).boundingBox()),
  );
  const [left, middle, right] = boxes.map((box) => box?.x ?? NaN);
  assert.ok(left < middle && middle < right);
  await graph.getByRole("link", { name: "Sample" }).click();
  await page.getByRole("heading", { name: "Sample" }).waitFor();
});

visit("HTML stays text on every page", async (page) => {
  const home = await user.send("POST", "/v1/collections", { title: MARKUP, description: MARKUP });
  const fields = { title: MARKUP, description: MARKUP, collection: home.id };
  const source = await user.send("POST", "/v1/records", fields);
  const { id } = await user.send("POST", "/v1/records", {
    ...fields,
    links: [{ type: "derivedFrom", target: source.id }],
  });
  await user.send("PATCH", `/v1/records/${id}`, { metadata: { [MARKUP]: MARKUP } });
  await openAs(page, user, `#/records/${id}?tab=notes`);
  await page.getByRole("textbox", { name: "Note" }).fill(MARKUP);
  await press(page, "Add the note");
  await sees(page.getByRole("article"), MARKUP);
  for (const [hash, part] of [
    [`records/${id}`, ".tree"],
    [`records/${id}?tab=history`, "ins"],
    [`records/${id}?tab=provenance`, "tbody"],
    [`records/${id}/edit`, ".member"],
    [`collections/${home.id}`, "tbody"],
    [`?collection=${home.id}`, ".results"],
  ]) {
    await page.goto(`${SITE}/#/${hash}`);
    await sees(page.locator(part), "<img src=x onerror=alert(1)>");
    assert.equal(await page.locator("main :is(img, script, b)").count(), 0);
  }
});

visit("a record in a new project goes to the trash and comes back", async (page) => {
  await openAs(page, user, "#/browse");
  await press(page, "New project");
  await page.getByLabel("Title").fill("Cryo");
  await page.getByLabel("Short name").fill(user.name);
  await press(page, "Create");
  await follow(page, "New record");
  await page.getByLabel("Title").fill("Mistake");
  await press(page, "Save");
  await press(page, "Delete");
  await press(page, "Move to trash");
  await sees(page, "This collection is empty");
  await follow(page, "Trash");
  await press(page, "Restore");
  await sees(page, "The trash is empty");
  assert.equal((await user.send("GET", `/v1/collections/p:${user.name}:root/items`)).items[0].title, "Mistake");
});

visit("an API key is shown once, works, and is revoked", async (page) => {
  await openAs(page, user, "#/keys");
  await press(page, "New key");
  await page.getByLabel("Name").fill("dashboard");
  await press(page, "Create");
  const token = await page.getByText(/^cairn_/).textContent();
  assert.equal((await user.send("POST", "/v1/auth/validate", { token })).user, user.name);
  await press(page.getByRole("row", { name: "dashboard" }), "Revoke");
  await press(page.getByRole("dialog"), "Revoke");
  await page.getByText("dashboard", { exact: true }).waitFor({ state: "detached" });
  assert.equal((await user.send("POST", "/v1/auth/validate", { token })).active, false);
});

visit("calls that find the token stale share one refresh", async (page) => {
  await openAs(page, user, "#/keys");
  await sees(page, "Last used");
  let refreshes = 0;
  page.on("request", (request) => request.url().endsWith("/v1/auth/token") && refreshes++);
  await page.clock.setSystemTime(Date.now() + 3_600_000);
  await follow(page, "Browse");
  await sees(page, "Private until you share it");
  await page.locator(".loading").first().waitFor({ state: "detached" });
  assert.equal(refreshes, 1);
});
