// What surrounds every page.
import { session, signOut } from "./api/session.js";
import { ROUTES } from "./routes.js";
import { useAction, useLoad } from "./ui/hooks.js";
import { icon } from "./ui/icons.js";
import { html, render, useErrorBoundary, useLayoutEffect, useRef } from "./ui/preact.js";
import { mayLeave, useAddress } from "./ui/router.js";
import { Empty, Failure, Loaded, SignInButton } from "./ui/states.js";

const THEME = "cairn.theme";
const PUBLIC_SECTIONS = { Search: "#/", Browse: "#/browse" };
const SECTIONS = { ...PUBLIC_SECTIONS, Schemas: "#/schemas", Tasks: "#/tasks", Trash: "#/trash", "API keys": "#/keys" };

/** @param {HTMLElement} root */
export function start(root) {
  document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";
  render(html`<${Shell} />`, root);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = dataset.theme ? "" : system === "dark" ? "light" : "dark";
  localStorage.setItem(THEME, dataset.theme);
}

function Shell() {
  const { path, params } = useAddress();
  const route = ROUTES.find((candidate) => candidate.path.test(path));
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const leave = useAction(() => mayLeave() && signOut());
  useLayoutEffect(() => {
    main.current?.focus();
    scrollTo(0, 0);
  }, [path]);
  return html`
    <button class="skip" onClick=${() => main.current?.focus()}>Skip to the content</button>
    <header class="bar">
      <a class="brand" href="#/"><img src="/app/cairn.svg" alt="" />Cairn</a>
      <nav aria-label="Sections">${Object.entries(session.me ? SECTIONS : PUBLIC_SECTIONS).map(
        ([name, href]) =>
          html`<a href=${href} aria-current=${name === route?.section ? "page" : undefined}>${name}</a>`,
      )}</nav>
      <div class="row">
        <button class="bare" aria-label="Switch between light and dark" onClick=${switchTheme}>${icon("theme")}</button>
        ${
          session.me
            ? html`<bdi class="user" title=${session.me.name}>${session.me.displayName}</bdi>
              <button class="small" onClick=${leave.run}>Sign out</button>`
            : html`<${SignInButton} />`
        }
      </div>
    </header>
    <main ref=${main} tabindex="-1">
      ${session.fault && html`<p class="notice warning" role="alert">${session.fault}</p>`}
      <${Failure} error=${leave.error} />
      ${
        route
          ? html`<${Routed} key=${path} route=${route} path=${path} params=${params} />`
          : html`<${Empty} title="There is no such page"><a href="#/">Go to the search</a><//>`
      }
    </main>`;
}

/** @param {{route: (typeof ROUTES)[number], path: string, params: URLSearchParams}} props */
function Routed({ route, path, params }) {
  const [crash, retry] = useErrorBoundary(reportError);
  const page = useLoad(async () => {
    return { Page: (await route.load()).default, id: decodeURIComponent(route.path.exec(path)?.[1] ?? "") };
  }, []);
  if (crash) return html`<${Failure} error=${crash} retry=${retry} />`;
  if (route.personal && !session.me) return html`<${Empty} title="Sign in to see this page"><${SignInButton} /><//>`;
  return html`<${Loaded} from=${page}>${({ Page, id }) => html`<${Page} id=${id} params=${params} />`}<//>`;
}
