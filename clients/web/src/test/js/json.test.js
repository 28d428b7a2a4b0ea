import assert from "node:assert/strict";
import { test } from "node:test";
import { changes, merge } from "../../main/web/app/json/changes.js";
import { parse, stringify } from "../../main/web/app/json/exact.js";
import { atPath } from "../../main/web/app/json/paths.js";

test("JSON comes back as it was written", () => {
  const text = String.raw`{"z":1.50,"2":9007199254740993,"1":[1e2,-0,1E+400],"__proto__":{"a\"\\":"\u0000\n"},"":null}`;
  assert.equal(stringify(parse(text)), text);
  assert.equal(stringify(parse(stringify(parse(text), "  "))), text);
});

for (const [text, message] of [
  ['{"a": 1,\n "a": 2}', 'Line 2, column 5: the field "a" appears twice.'],
  ['{"a": NaN}', "Line 1, column 7: expected a value."],
  ["[01]", "Line 1, column 3: expected a comma or ]."],
  ['{"a": 1,}', "Line 1, column 9: expected a field name in double quotes."],
  ['["a', "Line 1, column 2: this string is not closed on its line, or has a wrong escape."],
  ["{} {}", "Line 1, column 4: expected the end."],
]) {
  test(`${JSON.stringify(text)} is refused with its place`, () => assert.throws(() => parse(text), { message }));
}

test("a path reaches quoted keys and every element", () => {
  const metadata = parse('{"eo:a.b": 1.0, "peaks": [{"h": 1}, {}, {"h": 2}]}');
  assert.equal(stringify(atPath(metadata, 'md["eo:a.b"]')), "1.0");
  assert.equal(stringify(atPath(metadata, "md.peaks[*].h")), "[1,2]");
  assert.equal(atPath(metadata, "md.absent[*]"), undefined);
});

test("a difference tells null from absent", () => {
  assert.deepEqual(changes(parse('{"a/b": null, "c": 1}'), parse('{"c": 1}')), [
    { path: "/a~1b", fromValue: null, value: undefined },
  ]);
});

test("a merge keeps both edits, and asks only where they meet", () => {
  const [base, mine, theirs] = [
    '{"a":1,"b":1,"c":1,"d":1}',
    '{"a":2,"b":1,"c":2,"e":1}',
    '{"a":1,"b":3,"c":3,"d":1}',
  ].map(parse);
  assert.equal(stringify(merge(base, mine, theirs, ({ path }) => path)), '{"a":2,"b":3,"c":"/c","e":1}');
});
