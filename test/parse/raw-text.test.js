import { expect, it } from "vitest";
import { decode, encode, s } from "../../src/index.js";
import { inText } from "../support/ways.js";

const as = s.raw();

for (const [text, json] of [
  ["[1,/*c*/2,]", "[1,2]"],
  ['{"a":[1, // one\r\n /* , */ ], /**/ }', '{"a":[1 \r\n  ]  }'],
  ['["/*\\"*/", ",]", 1.10 /***/]', '["/*\\"*/", ",]", 1.10 ]'],
  ["[[],[[],],]", "[[],[[]]]"],
]) {
  inText.gives(`s.raw() gives JSON for ${JSON.stringify(text)}`, text, { as, jsonc: true }, json);
}

inText.gives(
  "s.raw() escapes control characters",
  '[\t"a\tb\0"]',
  { as, allow: ["controlCharacters"] },
  '[\t"a\\tb\\u0000"]',
);

it("encode writes back what s.raw() read under jsonc", () => {
  expect(encode(decode("[1,/*c*/2,]", { as, jsonc: true }), { as })).toBe("[1,2]");
});
