import assert from "node:assert/strict";
import { press, sees, SITE, visit } from "../site.js";

/** @param {import("../site.js").Tab} page */
async function signInAtKeycloak(page) {
  await page.locator("#username").fill("physicist");
  await page.locator("#password").fill(process.env.KEYCLOAK_PASSWORD ?? "");
  await page.locator("#kc-login").click();
}

/** @param {string} route @param {Record<string, string>} form */
async function oauth(route, form) {
  const body = new URLSearchParams({ client_id: "cairn-cli", ...form });
  return (await fetch(`${SITE}/v1/auth/${route}`, { method: "POST", body })).json();
}

visit("signing in through Keycloak returns to the page, lasts over a reload, and ends on signing out", async (page) => {
  await page.goto(`${SITE}/#/keys`);
  await press(page.getByRole("main"), "Sign in");
  await signInAtKeycloak(page);
  await sees(page, "No keys");
  assert.equal(page.url(), `${SITE}/#/keys`);
  await page.reload();
  await sees(page, "Test Physicist");
  await press(page, "Sign out");
  await sees(page, "You are signed out");
  await page.goto(`${SITE}/#/keys`);
  await sees(page, "Sign in to see this page");
});

visit("a device is approved after signing in through Keycloak", async (page) => {
  const device = await oauth("device", {});
  await page.goto(device.verification_uri_complete);
  await signInAtKeycloak(page);
  await sees(page, device.user_code);
  await Promise.all([page.waitForEvent("load"), press(page, "Approve")]);
  const tokens = await oauth("token", {
    grant_type: "urn:ietf:params:oauth:grant-type:device_code",
    device_code: device.device_code,
  });
  const me = await fetch(`${SITE}/v1/auth/me`, { headers: { Authorization: `Bearer ${tokens.access_token}` } });
  assert.equal((await me.json()).name, "physicist");
});
