import { send, url } from "../api/http.js";
import { parse, stringify } from "../json/exact.js";
import { ImpactFindings, isGoing } from "../schemas/impact.js";
import { badge, time } from "../ui/format.js";
import { Dialog } from "../ui/forms.js";
import { useAction, useList, usePolling } from "../ui/hooks.js";
import { JsonTree } from "../ui/json-view.js";
import { Heading, Table } from "../ui/layout.js";
import { html, useState } from "../ui/preact.js";
import { Empty, Failure, Listed } from "../ui/states.js";

const TONES = { queued: "", running: "warning", done: "good", failed: "error", cancelled: "" };

export default function Tasks() {
  const tasks = useList("/v1/tasks");
  const [shown, setShown] = useState(/** @type {Task | undefined} */ (undefined));
  const cancel = useAction((id) => send("POST", url`/v1/tasks/${id}/cancel`).then(tasks.reload));
  usePolling(tasks, tasks.value?.items.some(isGoing) ?? false);
  /** @param {Task} task */
  const row = (task) => html`<tr key=${task.id}>
    <td>${task.kind} <small><code>${task.id}</code></small></td>
    <td>${badge(task.state, TONES[task.state])}</td>
    <td class="prose">
      ${task.done.toLocaleString()}${task.total !== undefined && ` of ${task.total.toLocaleString()}`}
      ${isGoing(task) && html`<progress value=${task.done} max=${task.total} aria-label="Progress" />`}
      ${task.error && html`<small class="fault">${task.error.detail}</small>`}
    </td>
    <td>${time(task.created)}</td>
    <td class="actions">${
      isGoing(task)
        ? html`<button class="small" onClick=${() => cancel.run(task.id)}>Cancel</button>`
        : task.result && html`<button class="small" onClick=${() => setShown(task)}>Result</button>`
    }</td>
  </tr>`;
  return html`
    <${Heading} title="Tasks" about="Long work goes on here, whether or not this page is open." />
    <${Failure} error=${cancel.error} />
    <${Listed} from=${tasks}
      empty=${html`<${Empty} title="No tasks"><p>Impact previews, migrations and large deletions appear here.</p><//>`}>
      ${(items) => html`<${Table} columns=${["Task", "State", "Progress", "Started", ""]}>${items.map(row)}<//>`}
    <//>
    ${
      shown &&
      html`<${Dialog} title="Result" onClose=${() => setShown(undefined)}>
        ${
          shown.kind === "impact"
            ? html`<${ImpactFindings} ...${shown.result} />`
            : html`<${JsonTree} value=${parse(stringify(shown.result))} />`
        }
      <//>`
    }`;
}
