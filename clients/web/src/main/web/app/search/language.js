// As much of the `where` language as the search box needs to know.

export const RECORD_FIELDS = [
  "title",
  "alias",
  "tags",
  "owner",
  "creator",
  "created",
  "updated",
  "schema",
  "valid",
  "size",
];

const STRING_TESTS = "i?like|contains|startsWith|endsWith";
const STRING = /"(?:[^"\\]|\\.)*"|'[^']*'/g;
const SIGNS_OF_A_CONDITION = [
  /(^|[\s(!])md[.[]/i,
  /(^|[\s(!])files(\[|\.(path|size|sha256|checksum|uri)\s)|\(\s*files\s*,/i,
  /\w\s*([=!<>]=|=~|[=<>])\s*(["\d-]|true|false)/,
  /^\s*(not\s+)?\w+\(\s*"/i,
  new RegExp(
    `\\b(${RECORD_FIELDS.join("|")})\\s+(not\\s+)?((${STRING_TESTS})\\s+"|in\\s+\\[|def$|undef$)|"\\s+in\\s+tags`,
    "i",
  ),
];
const MAX_SUGGESTIONS = 8;

/** Whether to send it as `where` rather than as text. Quotes make anything text. @param {string} typed */
export function isCondition(typed) {
  const outline = typed.replace(STRING, '""');
  return SIGNS_OF_A_CONDITION.some((sign) => sign.test(outline));
}

/** Fields that could continue the word before the caret. @param {string} before @param {Field[]} fields */
export function completions(before, fields) {
  const word = /(?:md\["[^"]*"?)?[\w.[\]*]*$/.exec(before)?.[0] ?? "";
  const start = before.length - word.length;
  const inString = /["']/.test(before.slice(0, start).replace(STRING, ""));
  if (word.length < 2 || inString) return { start, found: [] };
  const part = word.toLowerCase().replace(/^md(\.|\["?|$)/, "");
  const builtIn = /^md\b/.test(word) ? [] : RECORD_FIELDS.map((path) => ({ path, types: ["record field"], count: 0 }));
  const found = [...builtIn, ...fields].filter(({ path }) => path !== word && path.toLowerCase().includes(part));
  /** @param {Field} field */
  const leads = ({ path }) =>
    Number(
      path
        .toLowerCase()
        .replace(/^md\W+/, "")
        .startsWith(part),
    );
  return { start, found: found.sort((a, b) => leads(b) - leads(a) || b.count - a.count).slice(0, MAX_SUGGESTIONS) };
}
