import { useAction, useId } from "./hooks.js";
import { closeButton } from "./icons.js";
import { html, useLayoutEffect, useRef, useState } from "./preact.js";
import { Failure } from "./states.js";

/** @typedef {(values: Record<string, string>) => Promise<void>} Submit */

/** @param {{label: string, hint?: string, children: Children}} props */
export const Labelled = ({ label, hint, children }) =>
  html`<div class="field"><label><span>${label}</span>${children}</label>${hint && html`<small>${hint}</small>`}</div>`;

/** @param {readonly (string | number)[]} values */
export const options = (values) => values.map((value) => html`<option value=${value}>${value}</option>`);

/** Hands over its named inputs, shows what goes wrong, and is emptied on success.
 * @param {{onSubmit: Submit, action: string, tone?: string, inline?: boolean, children: Children}} props */
export function Form({ onSubmit, action, tone = "primary", inline, children }) {
  const submit = useAction(async (/** @type {HTMLFormElement} */ form) => {
    await onSubmit(/** @type {Record<string, string>} */ (Object.fromEntries(new FormData(form))));
    form.reset();
  });
  /** @param {SubmitEvent} event */
  function begin(event) {
    event.preventDefault();
    if (!submit.busy) submit.run(event.target);
  }
  return html`<form class=${inline ? "inline" : "stack"} onSubmit=${begin} aria-busy=${submit.busy}>
    ${children}
    <button class=${tone}>${action}</button>
    <${Failure} error=${submit.error} />
  </form>`;
}

/** A modal dialog. The browser keeps the focus inside, and closes it on Escape.
 * @param {{title: string, onClose: () => void, children: Children}} props */
export function Dialog({ title, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return html`<dialog ref=${dialog} aria-labelledby=${id} onClose=${onClose}>
    <h2 id=${id}>${title}</h2>
    ${children}
    ${closeButton("Close", () => dialog.current?.close())}
  </dialog>`;
}

/** A button that opens a form in a dialog.
 * @param {{label: string, title?: string, action?: string, look?: string, tone?: string, onSubmit: Submit,
 *   children: Children}} props
 */
export function Ask({ label, title = label, action = label, look, tone, onSubmit, children }) {
  const [open, setOpen] = useState(false);
  /** @type {Submit} */
  async function submit(values) {
    await onSubmit(values);
    setOpen(false);
  }
  return html`
    <button type="button" class=${look} onClick=${() => setOpen(true)}>${label}</button>
    ${
      open &&
      html`<${Dialog} title=${title} onClose=${() => setOpen(false)}>
        <${Form} action=${action} tone=${tone} onSubmit=${submit}>${children}<//>
      <//>`
    }`;
}

/** A text box that suggests values as one types.
 * @param {{name: string, suggestions: [string, string][], onType: (text: string) => void, placeholder?: string}} props
 */
export function Suggesting({ name, suggestions, onType, placeholder }) {
  const id = useId();
  return html`
    <input name=${name} list=${id} required autocomplete="off" placeholder=${placeholder}
      onInput=${(event) => onType(event.target.value)} />
    <datalist id=${id}>
      ${suggestions.map(([value, label]) => html`<option value=${value}>${label}</option>`)}
    </datalist>`;
}

/** @param {{text: string, label?: string}} props */
export function CopyButton({ text, label = "Copy" }) {
  const [copied, setCopied] = useState("");
  const copy = useAction(() => navigator.clipboard.writeText(text).then(() => setCopied(text)));
  return html`<button type="button" class="small" aria-live="polite" onClick=${copy.run}>
    ${copy.error ? "The browser refused to copy" : copied === text ? "Copied" : label}
  </button>`;
}
