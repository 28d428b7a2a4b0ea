import { absentIfHidden, get, getAll, send, url } from "../api/http.js";
import { session } from "../api/session.js";
import { badge } from "../ui/format.js";
import { CopyButton, Dialog, Form, Labelled, options, Suggesting } from "../ui/forms.js";
import { useAction, useLoad } from "../ui/hooks.js";
import { closeButton } from "../ui/icons.js";
import { html, useState } from "../ui/preact.js";
import { Failure, Loaded } from "../ui/states.js";
import { ROLES } from "./roles.js";

/** @type {[string, string][]} */
const CROWDS = [
  ["authenticated", "Everyone who is signed in"],
  ["anyone", "Anyone, without signing in"],
];

/** @typedef {{kind: "record" | "collection", item: Item}} Target */

/** @param {Target} target */
export function ShareButton({ kind, item }) {
  const [open, setOpen] = useState(false);
  return (
    session.me &&
    html`
      <button onClick=${() => setOpen(true)}>Share</button>
      ${
        open &&
        html`<${Dialog} title="Share “${item.title}”" onClose=${() => setOpen(false)}>
          <${Sharing} kind=${kind} item=${item} />
        <//>`
      }`
  );
}

/**
 * Who has access, with the titles of the groups and collections that give it.
 * @param {string} path @param {Item} item
 */
async function report(path, item) {
  /** @type {[Access, {id: string, title: string}[]]} */
  const [access, groups] = await Promise.all([get(`${path}/access`), getAll("/v1/groups")]);
  const reasons = access.holders ?? access.reasons;
  const above = [...new Set(reasons.map(({ on }) => on))].filter((id) => id !== item.id);
  const collections = await Promise.all(above.map((id) => get(url`/v1/collections/${id}`).catch(absentIfHidden)));
  /** @type {[string, string][]} */
  const crowds = [
    ...groups.map(({ id, title }) => /** @type {[string, string]} */ ([`group:${id}`, `Group ${title}`])),
    ...CROWDS,
  ];
  const titles = new Map([
    ...crowds,
    ...collections.filter(Boolean).map(({ id, title }) => /** @type {const} */ ([id, title])),
  ]);
  return { access, reasons, crowds, titles };
}

/** @param {Target} target */
function Sharing({ kind, item }) {
  const path = url`/v1/${kind}s/${item.id}`;
  const loading = useLoad(() => report(path, item), []);
  /** @param {string} subject @param {string} [role] none revokes */
  const grant = (subject, role) =>
    send(role ? "PUT" : "DELETE", path + url`/grants/${subject}`, role && { role }).finally(loading.reload);
  const change = useAction(grant);

  /** @param {Awaited<ReturnType<typeof report>>} loaded */
  function show({ access, reasons, crowds, titles }) {
    const manager = access.role === "manager";
    const named = reasons.map(({ subject }) => subject);
    const members = Object.entries(access.users ?? {}).filter(([name]) => !named.includes(`user:${name}`));
    /** @param {Reason} reason */
    function holder(reason) {
      const { subject, role } = reason;
      const name = titles.get(subject) ?? subject.replace(/^user:/, "");
      return html`<li key=${subject + reason.on + reason.source}>
        <div><strong>${name}</strong><small>${why(reason, item, titles)}</small></div>
        ${
          manager && reason.source === "grant" && reason.on === item.id
            ? html`<select aria-label="Role of ${name}" value=${role}
                onChange=${(event) => change.run(subject, event.target.value)}>
                ${options(Object.keys(ROLES))}
              </select>${closeButton(`Remove ${name}`, () => change.run(subject))}`
            : badge(role)
        }
      </li>`;
    }
    return html`
      ${manager && html`<${Invitation} crowds=${crowds} onGrant=${grant} />`}
      <${Failure} error=${change.error} />
      <h3>${manager ? "Who has access" : "Why you have access"}</h3>
      <ul class="holders">${reasons.map(holder)}</ul>
      ${
        members.length > 0 &&
        html`<p class="quiet">
          Through groups: ${members.map(([name, role]) => `${name} (${role})`).join(", ")}.
        </p>`
      }
      <p class="row spread">
        <small>${manager ? "Admins have access to everything." : "Only a manager can share it."}</small>
        <${CopyButton} label="Copy the link" text=${location.origin + url`/#/${kind}s/${item.id}`} />
      </p>`;
  }
  return html`<${Loaded} from=${loading}>${show}<//>`;
}

/** @param {Reason} reason @param {Item} item @param {Map<string, string>} titles */
function why({ source, on, groups }, item, titles) {
  if (source === "admin") return "Is an admin";
  if (source === "owner") return "Owns it";
  const place =
    on === item.id ? "here" : titles.has(on) ? `on the collection “${titles.get(on)}”` : "on a collection above";
  const through = groups.map((id) => titles.get(`group:${id}`) ?? id).join(" → ");
  return `${source === "published" ? "Published" : "Granted"} ${place}${through && `, through ${through}`}`;
}

/** @param {{crowds: [string, string][], onGrant: (subject: string, role: string) => unknown}} props */
function Invitation({ crowds, onGrant }) {
  const [text, setText] = useState("");
  /** @type {import("../ui/hooks.js").Loading<Page<Me>>} */
  const users = useLoad(() => get("/v1/auth/users", { text: text.replace(/^user:/, ""), limit: 10 }), [text], 200);
  const people = users.value?.items.map(({ name, displayName }) => [`user:${name}`, displayName]) ?? [];
  /** @param {string} who */
  const subjectOf = (who) => (who.includes(":") || CROWDS.some(([crowd]) => crowd === who) ? who : `user:${who}`);
  return html`<${Form} inline action="Add" onSubmit=${({ who, role }) => onGrant(subjectOf(who.trim()), role)}>
    <${Labelled} label="Person or group">
      <${Suggesting} name="who" suggestions=${[...people, ...crowds]} onType=${setText}
        placeholder="A name, or “anyone”" />
    <//>
    <${Labelled} label="Role"><select name="role">
        ${Object.entries(ROLES).map(([role, adds]) => html`<option value=${role}>${role}: ${adds}</option>`)}
      </select><//>
  <//>`;
}
