import { describe, expect, it } from "vitest";
import { decode, decodeEach, s } from "../../src/index.js";
import { decant } from "../cli/command.js";
import { drain } from "../support/streams.js";
import { byteByByte, inText, utf8 } from "../support/ways.js";

const options = { format: "concat" };

describe("a record of RFC 7464 that may have been cut", () => {
  const cut = (name, text, pointer = "") => inText.fails(name, text, options, "TRUNCATED", pointer, /cut off/);
  cut("a number before a separator", "\x1e123▸\x1e456\n");
  cut("a number at the end", "\x1e1\n\x1e45▸");
  cut("a long number", `\x1e0.${"1".repeat(300)}▸\x1e4\n`);
  for (const word of ["true", "false", "null", "tru", "-", "1e"]) cut(word, `\x1e${word}▸\x1e1\n`);
  cut("an object", '\x1e{"a":▸\x1e{}\n', "/a");
  cut("a string", '\x1e["ab▸\x1e{}\n', "/0");
  inText.fails("two words", "\x1etrue▸false\n", options, "SYNTAX", "", /white space/);
  inText.gives("values that end themselves", '\x1e"a"\x1e[1]\x1e\x1e{}\x1e1 \x1e2\r\n', options, ["a", [1], {}, 1, 2]);
  inText.gives("documents that are not records", "1 2", options, [1, 2]);

  it("is never given", async () => {
    const { values, error } = await drain(decodeEach("\x1e1\n\x1e123\x1e456\n", options));
    expect([values, error.code]).toEqual([[1], "TRUNCATED"]);
    expect(decant(["--from", "concat"], "\x1e1\n\x1e123\x1e456\n")).toMatchObject({ stdout: "1\n", status: 1 });
  });
});

describe("onError skips a bad record", () => {
  const halfCharacter = [...utf8('\x1e["'), 0xe2, 0x82, ...utf8("\x1e[4]\n")];
  it.each([
    ["a number", utf8("\x1e123\x1e456\n\x1e7"), {}, [456], ["TRUNCATED", "TRUNCATED"]],
    ["its items too", utf8("\x1e[1]\n\x1e[2,3\x1e[4]\n"), { at: "[*]" }, [1, 4], ["TRUNCATED"]],
    ["half a character", Uint8Array.from(halfCharacter), {}, [[4]], ["TRUNCATED"]],
    ["bad syntax, over lines", utf8("\x1e[1,?\n2]\n\x1e3\n junk\x1e4\n"), {}, [3, 4], ["SYNTAX", "SYNTAX"]],
    ["a wrong type", utf8('\x1e"a" 1\n\x1e2\n'), { as: s.int() }, [1, 2], ["WRONG_TYPE"]],
  ])("%s", async (_name, bytes, more, values, codes) => {
    const seen = [];
    const given = { ...options, ...more, onError: (error) => seen.push(error.code) };
    expect([decode(bytes, given), seen.splice(0)]).toEqual([values, codes]);
    expect([await drain(decodeEach(byteByByte(bytes), given)), seen]).toEqual([{ values }, codes]);
  });

  it("in the command", () => {
    const { stdout } = decant(["--from", "concat", "--skip-bad"], '\x1e{"a":1}\n\x1e{"b":[2\x1e12\x1e3\n');
    expect(stdout).toBe('{"a":1}\n3\n');
  });
});
