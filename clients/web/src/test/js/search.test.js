import assert from "node:assert/strict";
import { test } from "node:test";
import { Numeral } from "../../main/web/app/json/exact.js";
import { csvLine } from "../../main/web/app/search/csv.js";
import { completions, isCondition } from "../../main/web/app/search/language.js";
import { binsOf, scaleOf } from "../../main/web/app/search/scale.js";

const CONDITIONS = [
  "md.a",
  'md["a"] def',
  "not exists(md.qc)",
  "size > 0",
  "valid == false",
  'title like "a%"',
  'title not ilike "é%"',
  'title contains "x"',
  'files[*].path like "%.h5"',
  'any(files, @.path endsWith ".h5")',
  'derivedFrom("x")',
  '"x" in tags',
];
const WORDS = ["barium titanate", '"md.a > 3"', "Fe(III)", "<b>bold</b>", "cmd.exe", "files.zip", "size in powder", ""];

test("conditions are told from words", () => {
  assert.deepEqual([...CONDITIONS, ...WORDS].filter(isCondition), CONDITIONS);
});

test("fields complete by any part of their name, but not inside a string", () => {
  const fields = ["md.EchoTime", "md.Timing", 'md["eo:cover"]'].map((path) => ({ path, types: ["number"], count: 1 }));
  /** @param {string} before */
  const paths = (before) => completions(before, fields).found.map(({ path }) => path);
  assert.deepEqual(paths("size > 0 and md.tim"), ["md.Timing", "md.EchoTime"]);
  assert.deepEqual(paths('md["eo:'), ['md["eo:cover"]']);
  assert.deepEqual(paths('title == "tim'), []);
});

test("no CSV cell is a formula, and numbers stay numbers", () => {
  const cells = ["=1+1", " +a", "-a", "@a", "\ta", 'a,"b"', new Numeral("-1.50"), undefined];
  assert.equal(csvLine(cells), `"'=1+1","' +a","'-a","'@a","'\ta","a,""b""",-1.50,\r\n`);
});

for (const values of [[0], [3, 3], [0.1, 0.2, 0.3], [-5, 1e9], [1e-9, 2e-9], [2 ** 60, 2 ** 60 + 256]]) {
  test(`a histogram of ${values} has room for each`, () => {
    const { low, high, ticks } = scaleOf(values, 40);
    assert.ok(low < high && low <= Math.min(...values) && high >= Math.max(...values) && ticks.length <= 43);
    assert.equal(
      binsOf(values, ticks).reduce((sum, { count }) => sum + count, 0),
      values.length,
    );
  });
}
