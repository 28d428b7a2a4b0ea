/** Each page is loaded when it is first opened, and its module's default export is its component.
 * @type {{path: RegExp, section: string, load: () => Promise<{default: Function}>, personal?: boolean}[]} */
export const ROUTES = [
  { path: /^\/$/, section: "Search", load: () => import("./search/page.js") },
  { path: /^\/browse$/, section: "Browse", load: () => import("./browse/overview.js") },
  { path: /^\/topics\/([^/]+)$/, section: "Browse", load: () => import("./browse/topic.js") },
  { path: /^\/collections\/([^/]+)$/, section: "Browse", load: () => import("./browse/collection.js") },
  { path: /^\/records\/([^/]+)$/, section: "Browse", load: () => import("./record/page.js") },
  { path: /^\/records\/([^/]+)\/edit$/, section: "Browse", load: () => import("./edit/page.js"), personal: true },
  { path: /^\/new-record$/, section: "Browse", load: () => import("./edit/page.js"), personal: true },
  { path: /^\/schemas$/, section: "Schemas", load: () => import("./schemas/list.js"), personal: true },
  { path: /^\/schemas\/([^/]+)$/, section: "Schemas", load: () => import("./schemas/page.js"), personal: true },
  {
    path: /^\/schemas\/([^/]+)\/revise$/,
    section: "Schemas",
    load: () => import("./schemas/editor.js"),
    personal: true,
  },
  { path: /^\/new-schema$/, section: "Schemas", load: () => import("./schemas/editor.js"), personal: true },
  { path: /^\/tasks$/, section: "Tasks", load: () => import("./account/tasks.js"), personal: true },
  { path: /^\/trash$/, section: "Trash", load: () => import("./account/trash.js"), personal: true },
  { path: /^\/keys$/, section: "API keys", load: () => import("./account/keys.js"), personal: true },
];
