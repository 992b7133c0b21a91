import { describe, expect, it } from "vitest";
import { decant, printed } from "./command.js";

describe("input that is not quite JSON", () => {
  it("prints the data of events", () => {
    const events = 'event: a\ndata: {"a_b":\r: 1\rdata: [1,\ndata:2]}\n\ndata: 3\n\ndata: [DONE]\n\n';
    expect(printed(["--from", "sse", "--keys", "camel"], events)).toBe('{"aB":[1,2]}\n3\n');
  });

  it("skips a bad event", () => {
    const run = decant(["--from", "sse", "--skip-bad"], "data: [1,?\n\ndata: 2\n\n");
    expect(run).toMatchObject({ status: 0, stdout: "2\n" });
  });

  it("escapes control characters, in long strings and keys too", () => {
    const long = "a\n\0".repeat(50_000);
    const key = "k\t".repeat(30_000);
    const output = printed(["--allow", "controlCharacters"], `[{"\t":"${long}","${key}":"\r"}]`);
    expect(JSON.parse(output)).toEqual([{ "\t": long, [key]: "\r" }]);
  });

  it("mends bad bytes and leaves out the text around", () => {
    const input = Buffer.from('Here: ["\xff"] bye', "latin1");
    expect(printed(["--allow", "badUtf8", "--allow", "surroundingText"], input)).toBe('["\ufffd"]\n');
  });

  it("says why it cannot print NaN, and passes over one that it need not print", () => {
    const input = '{"a":[1],"b":-Infinity}';
    expect(printed(["--allow", "nan", "--at", ".a[]"], input)).toBe("1\n");
    expect(decant(["--allow", "nan"], input)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("JSON cannot express -Infinity"),
    });
  });

  it("says why it cannot copy a string that spans data lines", () => {
    const run = decant(["--from", "sse", "--allow", "controlCharacters"], 'data: "a\ndata: b"\n\n');
    expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("spans data lines") });
  });

  it("names the flag that would help", () => {
    expect(decant([], "[NaN]").stderr).toContain("Use --allow nan");
    expect(decant([], "data: 1\n\n").stderr).toContain("use --from sse");
    expect(decant(["--at", "a[]"], "{}").stderr).toContain("Use --if-absent empty");
    expect(printed(["--at", "a[]", "--if-absent", "empty", "--to", "json"], "{}")).toBe("[]\n");
    expect(decant(["--allow", "all"], "1")).toMatchObject({ status: 2, stderr: expect.stringContaining("one of nan") });
  });
});
