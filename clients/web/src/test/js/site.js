// The installation at CAIRN_URL, and a browser to visit it with.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Tab */

export const SITE = process.env.CAIRN_URL ?? assert.fail("Set CAIRN_URL and CAIRN_TOKEN, or run .ci/checks/web.sh.");

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(() => browser.close());

/** @param {string} prefix */
export const unique = (prefix) => `${prefix}-${randomUUID().slice(0, 8)}`;

/**
 * A string body is sent as it is.
 * @param {string} key @param {string} method @param {string} path @param {unknown} [body]
 */
async function call(key, method, path, body) {
  const response = await fetch(SITE + path, {
    method,
    headers: { Authorization: `Bearer ${key}`, "Content-Type": "application/json" },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  const text = await response.text();
  assert.ok(response.ok, text);
  return text;
}

/** @param {string} name @param {string} key */
const account = (name, key) => ({
  name,
  /** @param {string} path */
  text: (path) => call(key, "GET", path),
  /** @param {string} method @param {string} path @param {unknown} [body] */
  send: async (method, path, body) => JSON.parse((await call(key, method, path, body)) || "null"),
});

const admin = account("admin", process.env.CAIRN_TOKEN ?? "");

export async function newUser() {
  const name = unique("user");
  await admin.send("POST", "/v1/auth/users", { name });
  return account(name, (await admin.send("POST", "/v1/auth/keys", { name: "tests", user: name })).key);
}

/**
 * Signs in by a one-time link, and opens a page.
 * @param {Tab} page @param {{name: string}} user @param {string} hash
 */
export async function openAs(page, { name }, hash) {
  await page.goto((await admin.send("POST", "/v1/auth/sign-in-links", { user: name })).url);
  await press(page, `Sign in as ${name}`);
  await page.getByRole("button", { name: "Sign out" }).waitFor();
  await page.goto(`${SITE}/${hash}`);
}

/** @param {Tab | import("playwright-core").Locator} within @param {string} name */
export const press = (within, name) => within.getByRole("button", { name, exact: true }).click();

/** @param {Tab} page @param {string} name */
export const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();

/** @param {Tab | import("playwright-core").Locator} within @param {string | RegExp} text */
export const sees = (within, text) => within.getByText(text).first().waitFor();

/**
 * A test in a fresh browser. It fails on anything in the console's errors that it does not expect, and on any request
 * to another host. Chromium logs each refused request there, so a test of a refusal names it.
 * @param {string} name @param {(page: Tab) => Promise<void>} steps @param {{expected?: RegExp, skip?: string |
 *   false}} [options]
 */
export function visit(name, steps, { expected, skip } = {}) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({ locale: "en-GB" });
    /** @type {string[]} */
    const faults = [];
    context.on(
      "console",
      (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
    );
    context.on("weberror", (event) => faults.push(String(event.error().stack)));
    context.on(
      "request",
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    const page = await context.newPage();
    try {
      await steps(page);
    } catch (error) {
      console.log(faults, page.url(), await page.locator("body").ariaSnapshot());
      throw error;
    } finally {
      await context.close();
    }
    assert.deepEqual(
      faults.filter((fault) => !expected?.test(fault)),
      [],
    );
  });
}
