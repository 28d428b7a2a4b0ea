// Sign-in by authorization code with PKCE. Tokens stay in memory, so each load asks the auth service again.

const CLIENT = "cairn-web";
const ATTEMPT = "cairn.sign-in";
const REFRESH_MARGIN_MS = 30_000;

/** @type {{me?: Me, fault?: string}} */
export const session = {};

/** @type {{access: string, refresh: string, staleAt: number} | undefined} */
let tokens;
/** @type {Promise<void> | undefined} */
let refreshing;
let issuer = location.origin;

/** Finishes a sign-in, or starts a silent one. False if the page is about to leave. */
export async function resume() {
  const answer = new URLSearchParams(location.search);
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT) ?? "null");
  sessionStorage.removeItem(ATTEMPT);
  try {
    issuer = new URL((await ask("/.well-known/oauth-authorization-server")).issuer).origin;
    if (answer.has("state")) {
      history.replaceState(null, "", "/" + (attempt?.hash ?? ""));
      if (attempt?.state === answer.get("state")) await finish(answer, attempt.verifier);
    } else if (issuer === location.origin && isSecureContext) {
      location.replace(await authorizeUrl({ prompt: "none" }));
      return false;
    }
  } catch (error) {
    session.fault = `Signing in failed, so only what is public is shown. ${/** @type {Error} */ (error).message}`;
  }
  return true;
}

export async function signIn() {
  if (issuer !== location.origin) location.assign(`${issuer}/${location.hash}`);
  else if (isSecureContext) location.assign(await authorizeUrl({}));
  else throw new Error("Signing in needs HTTPS. Ask the operator to serve Cairn over it.");
}

export async function signOut() {
  await ask("/v1/auth/revoke", { token: tokens?.refresh ?? "" });
  location.assign("/v1/auth/sign-out");
}

/** @returns {Promise<Record<string, string>>} the header that identifies the user, if there is one */
export async function authorization() {
  if (tokens && Date.now() > tokens.staleAt) {
    // A refresh token works once, so calls that come together share one refresh.
    refreshing ??= obtain({ grant_type: "refresh_token", refresh_token: tokens.refresh }).finally(() => {
      refreshing = undefined;
    });
    await refreshing;
  }
  return tokens ? { Authorization: `Bearer ${tokens.access}` } : {};
}

/** @param {URLSearchParams} answer @param {string} verifier */
async function finish(answer, verifier) {
  const code = answer.get("code");
  if (code) {
    await obtain({ grant_type: "authorization_code", code, code_verifier: verifier });
    session.me = await ask("/v1/auth/me", undefined, await authorization());
  } else if (answer.get("error") !== "login_required") {
    throw new Error(answer.get("error_description") ?? "The sign-in was refused.");
  }
}

/** @param {Record<string, string>} grant */
async function obtain(grant) {
  const reply = await ask("/v1/auth/token", grant);
  const lifetime = reply.expires_in * 1000;
  const staleAt = Date.now() + Math.max(lifetime - REFRESH_MARGIN_MS, lifetime / 2);
  tokens = { access: reply.access_token, refresh: reply.refresh_token, staleAt };
}

/** @param {string} url @param {Record<string, string>} [form] @param {Record<string, string>} [headers] */
async function ask(url, form, headers) {
  const body = form && new URLSearchParams({ ...form, client_id: CLIENT });
  const response = await fetch(url, { method: body ? "POST" : "GET", body, headers });
  const reply = await response.json().catch(() => ({}));
  if (reply.error === "invalid_grant") throw new Error("Your sign-in has ended. Reload the page to sign in again.");
  if (!response.ok) throw new Error(reply.error_description ?? reply.detail ?? "The auth service does not answer.");
  return reply;
}

/** @param {Record<string, string>} extra */
async function authorizeUrl(extra) {
  const [state, verifier] = [randomText(), randomText()];
  sessionStorage.setItem(ATTEMPT, JSON.stringify({ state, verifier, hash: location.hash }));
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(verifier));
  const query = new URLSearchParams({
    response_type: "code",
    client_id: CLIENT,
    code_challenge: base64url(new Uint8Array(digest)),
    code_challenge_method: "S256",
    state,
    ...extra,
  });
  return `/v1/auth/authorize?${query}`;
}

const randomText = () => base64url(crypto.getRandomValues(new Uint8Array(32)));

/** @param {Uint8Array} bytes */
const base64url = (bytes) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
