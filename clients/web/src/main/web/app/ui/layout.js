import { url } from "../api/http.js";
import { html, useEffect } from "./preact.js";
import { addressWith } from "./router.js";

/** @param {string} title */
export function useTitle(title) {
  useEffect(() => {
    document.title = `${title} · Cairn`;
  }, [title]);
}

/** The top of a page. The children are its actions.
 * @param {{title: string, about?: Children, trail?: Children, children?: Children}} props */
export function Heading({ title, about, trail, children }) {
  useTitle(title);
  return html`<header class="heading">
    <div>
      ${trail && html`<nav class="trail" aria-label="Breadcrumbs">${trail}</nav>`}
      <h1>${title}</h1>
      ${about && html`<p class="quiet prose">${about}</p>`}
    </div>
    <div class="row">${children}</div>
  </header>`;
}

/** @param {{id: string, title: string}[]} collections from the top down */
export const trailOf = (collections) => [
  html`<a href="#/browse">Browse</a>`,
  ...collections.map(({ id, title }) => html`<a href=${url`#/collections/${id}`}>${title}</a>`),
];

/** The tab that the address names, or else the first. @param {string[]} names @param {URLSearchParams} params */
export const chosenTab = (names, params) => names.find((name) => name.toLowerCase() === params.get("tab")) ?? names[0];

/** @param {{names: string[], params: URLSearchParams}} props */
export function Tabs({ names, params }) {
  const chosen = chosenTab(names, params);
  return html`<nav class="tabs" aria-label="Views">${names.map((name, index) => {
    const href = addressWith(params, { tab: index ? name.toLowerCase() : "" });
    return html`<a href=${href} aria-current=${name === chosen ? "page" : undefined}>${name}</a>`;
  })}</nav>`;
}

/** @param {{columns: string[], children: Children}} props */
export const Table = ({ columns, children }) => html`<div class="card scrolls">
  <table>
    <thead><tr>${columns.map((name) => (name ? html`<th scope="col">${name}</th>` : html`<td />`))}</tr></thead>
    <tbody>${children}</tbody>
  </table>
</div>`;

/** Names and values; one without a value is left out. @param {{of: Record<string, Children>}} props */
export const Facts = ({ of }) =>
  html`<dl class="facts">
    ${Object.entries(of).map(([name, value]) => value && html`<dt>${name}</dt><dd>${value}</dd>`)}
  </dl>`;
