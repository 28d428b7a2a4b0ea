import { asText, stringify } from "../json/exact.js";
import { useLoad } from "../ui/hooks.js";
import { html, useState } from "../ui/preact.js";
import { addressWith } from "../ui/router.js";
import { Loaded } from "../ui/states.js";
import { labelOf } from "./columns.js";
import { queryOf, search } from "./query.js";

const SHOWN_AT_FIRST = 6;

/** @param {{params: URLSearchParams, paths: string[], onChoose: () => void}} props */
export function Facets({ params, paths, onChoose }) {
  const query = { ...queryOf(params), sort: [] };
  const counts = useLoad(
    (signal) => search(query, { limit: 1, facets: paths }, signal),
    [JSON.stringify([query, paths])],
  );
  /** @param {Found} found */
  const show = ({ facets }) =>
    Object.entries(facets ?? {}).map(
      ([path, values]) =>
        values.length > 0 && html`<${Facet} key=${path} path=${path} values=${values} params=${params} />`,
    );
  return html`<aside class="facets" aria-label="Facets" aria-busy=${counts.busy}>
    <${Loaded} from=${counts}>${show}<//>
    <button class="small" onClick=${onChoose}>Choose facets</button>
  </aside>`;
}

/** @param {{path: string, values: Facet[], params: URLSearchParams}} props */
function Facet({ path, values, params }) {
  const [all, setAll] = useState(false);
  const filters = params.getAll("filter");
  return html`<section>
    <h2 title=${path}>${labelOf(path)}</h2>
    ${(all ? values : values.slice(0, SHOWN_AT_FIRST)).map(({ value, count }) => {
      const condition = `${path} == ${stringify(value)}`;
      const applied = filters.includes(condition);
      const filter = applied ? filters.filter((other) => other !== condition) : [...filters, condition];
      return html`<a href=${addressWith(params, { filter })} aria-current=${applied} title=${asText(value)}>
        <span>${asText(value) || '""'}</span><small>${count.toLocaleString()}</small>
      </a>`;
    })}
    ${
      values.length > SHOWN_AT_FIRST &&
      html`<button class="link" onClick=${() => setAll(!all)}>
        ${all ? "Fewer" : "More"}
      </button>`
    }
  </section>`;
}
