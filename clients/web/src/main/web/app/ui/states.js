// Loading, empty and failed, shown alike everywhere.
import { Problem, refusedWith } from "../api/http.js";
import { session, signIn } from "../api/session.js";
import { useAction } from "./hooks.js";
import { html } from "./preact.js";

/** @param {{title: string, children?: Children}} props */
export const Empty = ({ title, children }) => html`<div class="empty"><h2>${title}</h2>${children}</div>`;

export const Waiting = () => html`<div class="loading" role="status">Loading…</div>`;

/** @param {{errors: Violation[]}} props */
export const Violations = ({ errors }) =>
  html`<ul>${errors.map(({ path, message }) => html`<li>${path && html`<code>${path}</code>: `}${message}</li>`)}</ul>`;

/** @param {{error?: Error, retry?: () => void}} props */
export function Failure({ error, retry }) {
  if (!error) return null;
  const problem = error instanceof Problem ? error : undefined;
  const unsaid = problem?.errors.filter(({ message }) => !error.message.includes(message)) ?? [];
  return html`<div class="notice error" role="alert">
    <p>${error.message}</p>
    ${unsaid.length > 0 && html`<${Violations} errors=${unsaid} />`}
    ${
      problem?.correlationId &&
      problem.status >= 500 &&
      html`<p>
        Quote <code>${problem.correlationId}</code> to the operator.
      </p>`
    }
    ${retry && html`<button type="button" onClick=${retry}>Try again</button>`}
  </div>`;
}

export function SignInButton() {
  const action = useAction(signIn);
  return html`<button class="primary" onClick=${action.run}>Sign in</button><${Failure} error=${action.error} />`;
}

/** Shows a value once it is there.
 * @param {{from: import("./hooks.js").Loading<unknown>, children: (value: unknown) => Children}} props */
export function Loaded({ from, children }) {
  if (refusedWith(from.error, 404)) {
    return html`<${Empty} title="Not found">
      <p>${from.error.message}</p>
      ${session.me ? html`<p>It may be in the trash, or not shared with you.</p>` : html`<${SignInButton} />`}
    <//>`;
  }
  if (from.error) return html`<${Failure} error=${from.error} retry=${from.reload} />`;
  if (from.value === undefined) return html`<${Waiting} />`;
  return children(from.value);
}

/** Shows a list's items, with a button for more.
 * @param {{from: import("./hooks.js").Listing<unknown>, empty: Children, children: (items: unknown[])
 *   => Children}} props
 */
export function Listed({ from, empty, children }) {
  /** @param {Page<unknown>} page */
  const show = ({ items, nextCursor }) => html`
    ${items.length ? children(items) : empty}
    <${Failure} error=${from.more.error} />
    ${nextCursor && html`<button class="more" disabled=${from.more.busy} onClick=${from.more.run}>Show more</button>`}`;
  return html`<${Loaded} from=${from}>${show}<//>`;
}
