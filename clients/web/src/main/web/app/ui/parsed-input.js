import { useId } from "./hooks.js";
import { html, useLayoutEffect, useRef, useState } from "./preact.js";
import { useLeaveGuard } from "./router.js";

/**
 * A box whose text stands for a value. Text that `read` refuses stays in the box with the reason, and keeps the form
 * from being sent.
 * @template T
 * @param {{value: T, write: (value: T) => string, read: (text: string) => T, onChange: (value: T) => void,
 *   rows?: number}} props
 */
export function ParsedInput({ value, write, read, onChange, ...attributes }) {
  const [typed, setTyped] = useState(/** @type {{text: string, value: T, fault?: string} | undefined} */ (undefined));
  const box = useRef(/** @type {HTMLInputElement | null} */ (null));
  const id = useId();
  const current = typed?.value === value ? typed : undefined;
  useLeaveGuard(Boolean(current?.fault), "Leave without saving what you typed?");
  useLayoutEffect(() => box.current?.setCustomValidity(current?.fault ?? ""));

  /** @param {string} text */
  function take(text) {
    try {
      const next = read(text);
      setTyped({ text, value: next });
      onChange(next);
    } catch (error) {
      setTyped({ text, value, fault: /** @type {Error} */ (error).message });
    }
  }

  const faulty = current?.fault ? { "aria-invalid": true, "aria-describedby": id } : {};
  return html`
    <${attributes.rows ? "textarea" : "input"} ref=${box} spellcheck=${false} autocomplete="off" ...${attributes}
      ...${faulty}
      value=${current?.text ?? write(value)} onInput=${(event) => take(event.target.value)} />
    ${current?.fault && html`<small class="fault" id=${id} role="alert">${current.fault}</small>`}`;
}
