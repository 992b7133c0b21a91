import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withRawStrings } from "../../src/cli/print/raw-strings.js";
import { inColour } from "../../src/cli/terminal/colour.js";

/** What a filter makes of a text that it is given so many bytes at a time. */
function through(filter, text, size) {
  const bytes = Buffer.from(text);
  const parts = [];
  const write = filter((part) => parts.push(part));
  for (let from = 0; from < bytes.length; from += size) write(bytes.subarray(from, from + size));
  return Buffer.concat(parts).toString();
}

const ESCAPE = "\x1b";
const coloured = (text, size) => through((write) => inColour(write, true), text, size);

/** Each character after the code of its colour, however the runs were cut. */
const byCharacter = (text) =>
  text.split(ESCAPE).flatMap((run, index) => {
    const start = index === 0 ? 0 : run.indexOf("m") + 1;
    return [...run.slice(start)].map((character) => (run.slice(0, start) || "[0m") + character);
  });

const string = fc.string({ unit: fc.constantFrom("a", "u", '"', "\\", "\n", "é", "😀", "\ufeff", "{", ":") });
const value = fc.oneof(string, fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom("a", '"', "\\", "é", "]") }));
const size = fc.integer({ min: 1, max: 14 });

test("colour tells keys, strings, numbers and words apart", () => {
  expect(coloured('{"a":["b",-1e5,true,null],"c":"d"}\n', 99).replaceAll(ESCAPE, "").replaceAll("[0m", "|")).toBe(
    '{[1;34m"a"|:[[32m"b"|,[36m-1e5|,[33mtrue|,[2mnull|],[1;34m"c"|:[32m"d"|}\n',
  );
});

test("colour changes no text, and is the same wherever the output is cut", () => {
  const property = fc.property(fc.array(value), size, (values, size) => {
    const text = values.map((one) => `${JSON.stringify(one, null, 2)}\n`).join("");
    expect(stripVTControlCharacters(coloured(text, size))).toBe(text);
    expect(byCharacter(coloured(text, size))).toEqual(byCharacter(coloured(text, 1e9)));
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
});

test("raw strings are their characters, wherever the output is cut", () => {
  const inAscii = (json) =>
    json.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const property = fc.property(fc.array(value), size, fc.constantFrom(String, inAscii), (values, size, spell) => {
    const json = (one) => spell(JSON.stringify(one, null, 2));
    const raw = through((write) => withRawStrings(write, false), values.map((one) => `${json(one)}\n`).join(""), size);
    expect(raw).toBe(values.map((one) => `${typeof one === "string" ? one : json(one)}\n`).join(""));
  });
  fc.assert(property, { seed: 14, numRuns: 500 });
});

test("a terminal is shown control characters, and not sent them", () => {
  expect(through((write) => withRawStrings(write, true), '"\\u001b[2J\\ta"\n', 99)).toBe("\\u001b[2J\ta\n");
  expect(stripVTControlCharacters(coloured('"\u009b2J"', 99))).toBe('"\\u009b2J"');
});
