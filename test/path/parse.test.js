import { describe, expect, it } from "vitest";
import { EVERY, parsePath } from "../../src/path/parse.js";

describe("paths", () => {
  it.each([
    ["", []],
    ["$", []],
    ["$ref.a", ["$ref", "a"]],
    ["$.a[0].*", ["a", 0, EVERY]],
    ['[*]["odd.key"]["*"]', [EVERY, "odd.key", "*"]],
    ["a['it\\'s'][-1]", ["a", "it's", -1]],
    [
      ["a.b", 1, "*"],
      ["a.b", 1, EVERY],
    ],
  ])("reads %j", (path, segments) => {
    expect(parsePath(path)).toEqual(segments);
  });

  it.each(["a...b", "a..", "a.", "a[", "a[b]", "a[0]b", 'a["\\x"]'])("refuses %s", (path) => {
    expect(() => parsePath(path)).toThrow(/malformed at character/);
  });
});
