import { counted } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { html, useLayoutEffect, useRef, useState } from "../ui/preact.js";
import { completions, isCondition } from "./language.js";

/**
 * One box for words or a condition. The fault is about `typed`.
 * @param {{typed: string, fields: Field[], fault?: string, onFocus: () => void,
 *   onSearch: (typed: string) => void}} props
 */
export function SearchBox({ typed, fields, fault, onFocus, onSearch }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [text, setText] = useState(typed);
  const [caret, setCaret] = useState(0);
  const [active, setActive] = useState(-1);
  const { start, found } = completions(text.slice(0, caret), fields);
  useLayoutEffect(() => setText(typed), [typed]);
  useLayoutEffect(() => {
    /** @param {KeyboardEvent} event */
    function jump(event) {
      if (event.key !== "/" || document.activeElement?.matches("input, textarea, select")) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener("keydown", jump);
    return () => removeEventListener("keydown", jump);
  }, []);

  /** @param {string} next @param {number} position up to which to complete; 0 closes the list */
  function show(next, position) {
    setText(next);
    setCaret(position);
    setActive(-1);
  }

  /** @param {Field} field */
  function accept({ path }) {
    input.current?.setRangeText(`${path} `, start, caret, "end");
    show(input.current?.value ?? text, 0);
  }

  /** @param {KeyboardEvent} event */
  function steer(event) {
    if (found.length === 0) return;
    if (event.key === "ArrowDown") setActive((active + 1) % found.length);
    else if (event.key === "ArrowUp") setActive((active <= 0 ? found.length : active) - 1);
    else if (event.key === "Escape") show(text, 0);
    else if (["Enter", "Tab"].includes(event.key) && found[active]) accept(found[active]);
    else return;
    event.preventDefault();
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    show(text.trim(), 0);
    onSearch(text.trim());
  }

  return html`<form class="search" role="search" onSubmit=${submit}>
    <div class="box">
      ${icon("search")}
      <input ref=${input} value=${text} class=${isCondition(text) ? "code" : ""} role="combobox" aria-label="Search"
        placeholder="Words, or a condition such as md.temperature > 300" autocomplete="off" spellcheck=${false}
        aria-autocomplete="list" aria-controls="completions" aria-expanded=${found.length > 0}
        aria-activedescendant=${found[active] && `completion-${active}`} aria-invalid=${Boolean(fault)}
        onInput=${({ target }) => show(target.value, target.selectionStart)} onKeyDown=${steer}
        onFocus=${onFocus} onBlur=${() => setCaret(0)} />
      ${text && html`<small>${isCondition(text) ? "condition" : "words"}</small>`}
      <button class="primary">Search</button>
      <ul id="completions" role="listbox" aria-label="Fields" hidden=${found.length === 0}
        onMouseDown=${(event) => event.preventDefault()}>
        ${found.map(
          (field, index) => html`
            <li id="completion-${index}" role="option" aria-selected=${index === active} onClick=${() => accept(field)}>
              <code>${field.path}</code>
              <small>${field.types.join(", ")}${field.count > 0 && ` · ${counted(field.count, "record")}`}</small>
            </li>`,
        )}
      </ul>
    </div>
    ${fault && html`<${Fault} typed=${typed} message=${fault} />`}
  </form>`;
}

/** @param {{typed: string, message: string}} props */
function Fault({ typed, message }) {
  const at = Number(/^At position (\d+)/.exec(message)?.[1]) - 1;
  const culprit = /^(\w+|.?)/u.exec(typed.slice(at))?.[0] ?? "";
  return html`<div class="notice error" role="alert">
    ${
      at >= 0 &&
      html`<pre>
        ${typed.slice(0, at)}<mark>${culprit || " "}</mark>${typed.slice(at + culprit.length)}
      </pre>`
    }
    <p>${message}</p>
  </div>`;
}
