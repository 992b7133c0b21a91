import { describe, expect, it } from "vitest";
import { decode, decodeEach } from "../../src/index.js";
import { collect } from "../support/streams.js";
import { byteByByte, everyWay, utf8 } from "../support/ways.js";

const join = (...parts) => Uint8Array.from(parts.flatMap((part) => (Array.isArray(part) ? part : [...utf8(part)])));
const outcome = (bytes, options) => everyWay(bytes, options, { textOnly: true });

describe("code pages of several bytes", () => {
  it("take a real U+FFFD", async () => {
    const bytes = join('"', [0x84, 0x31, 0xa4, 0x37, 0xd6, 0xd0], '"');
    expect(await outcome(bytes, { encoding: "gb18030" })).toEqual({ value: "\ufffd中" });
  });

  const FAULTS = [
    ["euc-jp", [0xa4, 0xa2], "あ", [0x8f, 0xa1]],
    ["euc-jp", [0xa4, 0xa2], "あ", [0xa4]],
    ["gb18030", [0xd6, 0xd0], "中", [0x81, 0x30, 0x81]],
    ["gb18030", [0xd6, 0xd0], "中", [0xff]],
    ["shift_jis", [0x82, 0xa0], "あ", [0x82]],
    ["big5", [0xa4, 0xa4], "中", [0xa4]],
    ["euc-kr", [0xb0, 0xa1], "가", [0xb0]],
    ["iso-2022-jp", [0x1b, 0x24, 0x42, 0x24, 0x22, 0x1b, 0x28, 0x42], "あ", [0x80]],
  ];

  it.each(FAULTS)("refuse bad %s at its place, wherever it is cut", async (encoding, good, _text, bad) => {
    for (const rest of ['"]', ""]) {
      const { error } = await outcome(join('["', good, bad, rest), { encoding });
      expect(error).toMatchObject({ code: "ENCODING", column: 4, pointer: "/0" });
    }
  });

  it.each(FAULTS)("lose only the bad lines of %s", async (encoding, good, text, bad) => {
    const line = ['"', good, '"\n'];
    const bytes = join(...line, '"', bad, "\n", ...line, '"', bad, '"', good, "\n", ...line);
    const lines = [];
    const options = { encoding, format: "ndjson", onError: (error) => lines.push(`${error.code} ${error.line}`) };
    for (const chunks of [
      [bytes],
      byteByByte(bytes),
      ...Array.from(bytes.keys(), (cut) => [bytes.slice(0, cut), bytes.slice(cut)]),
    ]) {
      expect(await collect(decodeEach(chunks, options))).toEqual([text, text, text]);
      expect(lines.splice(0)).toEqual(["ENCODING 2", "ENCODING 4"]);
    }
  });
});

describe("a stray byte", () => {
  it.each([
    ["on the same line", '["é","'],
    ["on an earlier line", `["é",\n${" ".repeat(40)}"`],
    ["as a byte order mark", '\ufeff["'],
  ])("is not blamed on a code page after good UTF-8 %s", async (_name, before) => {
    const { error } = await outcome(join(before, [0xa8], '"]'));
    expect(error.message).toMatch(/0xA8.*before it is good UTF-8/);
    expect(error.message).not.toMatch(/windows-1252/);
  });

  it("is blamed on one after ASCII, on every line", async () => {
    expect((await outcome(join('["', [0xa8], '","é"]'))).error.message).toMatch(/windows-1252/);
    const messages = [];
    decode(join('"', [0xe9], '"\n"', [0xe9], '"\n'), {
      format: "ndjson",
      onError: (error) => messages.push(error.message),
    });
    expect(messages).toEqual([expect.stringMatching(/windows-1252/), expect.stringMatching(/windows-1252/)]);
  });
});
