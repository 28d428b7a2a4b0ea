// What a new definition would mean: in principle, and for the records that exist.
import { get, send, url } from "../api/http.js";
import { badge, counted, recordLink } from "../ui/format.js";
import { useAction, useLoad, usePolling } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { html, useState } from "../ui/preact.js";
import { Failure, Loaded } from "../ui/states.js";

/** @typedef {{from: string, definition: Json}} Proposal */
/**
 * @typedef {{checked: number, failing: number, reasons: (Violation & {count: number})[], examples: {id: string,
 *   title: string}[]}} Findings
 */

/** @type {Record<string, string>} */
const TONES = { yes: "good", no: "error", unknown: "warning" };

/** @param {Task} task */
export const isGoing = ({ state }) => state === "queued" || state === "running";

/** @param {Proposal} props */
export function Compatibility({ from, definition }) {
  const answer = useLoad(
    () => send("POST", url`/v1/schemas/${from}/compatibility`, { definition }),
    [from, definition],
    400,
  );
  /** @param {Record<string, string> & {reasons: (Violation & {direction: string})[]}} found */
  const show = (found) =>
    [
      ["backward", `All that fits ${from} fits the new definition`],
      ["forward", `All that fits the new definition fits ${from}`],
    ].map(
      ([direction, claim]) => html`<div>
        ${badge(found[direction], TONES[found[direction]])} ${claim}
        <ul class="quiet">${found.reasons
          .filter((reason) => reason.direction === direction)
          .map(({ path, message }) => html`<li><code>${path || "/"}</code>: ${message}</li>`)}</ul>
      </div>`,
    );
  return html`<section class="card padded stack" aria-busy=${answer.busy}>
    <h2>Compatibility</h2><${Loaded} from=${answer}>${show}<//>
  </section>`;
}

/** @param {Proposal} props */
export function Impact({ from, definition }) {
  const [started, setStarted] = useState({ id: "", definition });
  const id = started.definition === definition ? started.id : "";
  const start = useAction(async () => {
    const task = await send("POST", "/v1/records/impact", { schema: from, definition });
    setStarted({ id: task.id, definition });
  });
  const polled = useLoad(async () => (id ? get(url`/v1/tasks/${id}`) : undefined), [id]);
  /** @type {Task | undefined} */
  const task = id ? polled.value : undefined;
  const going = task !== undefined && isGoing(task);
  usePolling(polled, going);
  return html`<section class="card padded stack" aria-label="Impact">
    <div class="row spread">
      <h2>Impact</h2>
      <button type="button" disabled=${start.busy || going} onClick=${start.run}>Preview the impact</button>
    </div>
    <${Failure} error=${start.error ?? polled.error ?? (task?.error && new Error(task.error.detail))} />
    ${
      !task &&
      html`<p class="quiet">
        Tries the new definition on the records of ${from} that you may read. Nothing is changed.
      </p>`
    }
    ${going && html`<progress value=${task.done} max=${task.total} aria-label="Records checked" />`}
    ${task?.result && html`<${ImpactFindings} ...${task.result} />`}
  </section>`;
}

/** @param {Findings} findings */
export const ImpactFindings = ({ checked, failing, reasons, examples }) => html`
  <p class="notice ${failing ? "warning" : "good"}" role="status">
    ${failing.toLocaleString()} of ${counted(checked, "record")} would fail.
  </p>
  ${
    failing > 0 &&
    html`
      <${Table} columns=${["Field", "Records", "For example"]}>
        ${reasons.map(
          ({ path, count, message }) => html`<tr>
            <td><code>${path || "/"}</code></td><td>${count.toLocaleString()}</td><td class="prose">${message}</td>
          </tr>`,
        )}
      <//>
      <ul>${examples.map((example) => html`<li>${recordLink(example)}</li>`)}</ul>`
  }`;
