import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { follow, newUser, openAs, press, sees, SITE, unique, visit } from "../site.js";

const DATA = process.env.CAIRN_TEST_DATA;

/** @param {import("../site.js").Tab} page @param {number} count */
const matches = (page, count) =>
  page
    .getByRole("status")
    .getByText(`${count.toLocaleString("en-GB")} records`, { exact: true })
    .waitFor();

/** @param {import("../site.js").Tab} page @param {string} format */
async function exported(page, format) {
  await press(page, "Export");
  await page.getByLabel("Format").selectOption(format);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  return readFile(await download.path(), "utf8");
}

visit(
  "the BIDS corpus is searched, narrowed, plotted and exported",
  async (page) => {
    const user = await newUser();
    const lines = (await readFile(`${DATA}/corpora/bids/records.jsonl`, "utf8")).trim().split("\n");
    for (let start = 0; start < lines.length; start += 1000) {
      await user.send("POST", "/v1/records/batch", `{"records": [${lines.slice(start, start + 1000)}]}`);
    }
    const timed = lines
      .map((line) => JSON.parse(line).metadata)
      .filter(({ EchoTime }) => typeof EchoTime === "number" && EchoTime > 0.002);
    const flipped = timed.filter(({ FlipAngle }) => FlipAngle === 90);
    await openAs(page, user, "#/?collection=root&facet=md.FlipAngle");
    await matches(page, lines.length);

    await page.keyboard.press("/");
    await page.keyboard.type("md.echot");
    await page.getByRole("option", { name: /^md.EchoTime number/ }).waitFor();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await page.keyboard.type("> 0.002\n");
    await matches(page, timed.length);
    await press(page, "Show more");
    await page.getByRole("row").nth(100).waitFor();
    assert.equal((await exported(page, "jsonl")).trim().split("\n").length, timed.length);

    await page.getByRole("complementary", { name: "Facets" }).getByTitle("90", { exact: true }).click();
    await matches(page, flipped.length);
    await follow(page, "Plot");
    await page.getByLabel("Horizontal").selectOption("md.EchoTime");
    await page.locator(".plot rect").first().waitFor();
    await page.getByLabel("Vertical").selectOption("md.FlipAngle");
    await page.reload();
    await page.locator(".plot circle").first().waitFor();
    assert.equal(await page.locator(".plot circle").count(), flipped.length);
  },
  { skip: !DATA && "CAIRN_TEST_DATA is not set" },
);

visit("chosen columns are sorted, and exported without formulas", async (page) => {
  const user = await newUser();
  const first = await user.send("POST", "/v1/records", '{"title": "=1+1", "metadata": {"n": -1.50}}');
  const second = await user.send("POST", "/v1/records", '{"title": "b", "metadata": {"n": 9007199254740993}}');
  await openAs(page, user, "#/?collection=root&column=none");
  await press(page, "Columns");
  await page.getByLabel("md.n", { exact: true }).click();
  await page.keyboard.press("Escape");
  await follow(page, "n");
  await sees(page.getByRole("row").nth(1), "-1.50");
  const csv = `\uFEFF"id","title","md.n"\r\n"${first.id}","'=1+1",-1.50\r\n"${second.id}","b",9007199254740993\r\n`;
  assert.equal(await exported(page, "csv"), csv);
});

visit(
  "a syntax error is marked where it is",
  async (page) => {
    await page.goto(`${SITE}/#/?filter=size+>%3D+0`);
    await page.getByRole("combobox").fill("md.a > 1 nad md.b < 2");
    await press(page, "Search");
    assert.equal(await page.getByRole("alert").locator("mark").textContent(), "nad");
  },
  { expected: /status of 400/ },
);

visit("the public catalogue needs no sign-in, and fits a phone", async (page) => {
  const [user, topic] = [await newUser(), unique("topic")];
  const collection = await user.send("POST", "/v1/collections", { title: "Open scans", topic });
  await user.send("POST", "/v1/records", {
    title: "Open scan",
    collection: collection.id,
    metadata: { long: "x".repeat(300) },
  });
  await page.setViewportSize({ width: 360, height: 700 });
  const response = await page.request.get(SITE);
  assert.match(response.headers()["content-security-policy"], /^default-src 'none'; script-src 'self';/);
  await page.goto(`${SITE}/#/browse`);
  await page.getByRole("link", { name: topic }).click();
  await follow(page, "Open scans");
  await follow(page, "Open scan");
  await sees(page, "xxx");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(await page.getByRole("link", { name: "Edit" }).count(), 0);
});
