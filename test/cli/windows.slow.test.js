import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convertKey } from "../../src/keys/convert.js";
import { folder, toLines } from "./command.js";

describe("across the parser's windows", () => {
  const WINDOW = 65_536;
  // A window reaches one byte past this limit, which bounds nothing else here. Full windows would need gigabytes.
  const IN_WINDOWS = ["in", "--limit", `valueBytes=${WINDOW - 1}`];

  test("every token may be cut at any byte", () => {
    const long = "é\\u0041x".repeat(40);
    const record = (key, longKey) =>
      `{"${key}":[true,-1.50e3,"é\\n",{}],"${long}":"${long}","${longKey}":${"1234567890".repeat(30)},"s":["${long}"]}`;
    const source = record("a_b", `${"k".repeat(300)}_z`);
    const size = Buffer.byteLength(source);
    // Each record lies one byte further across the end of a window than the one before.
    const count = size + 1;
    const input = " ".repeat(WINDOW - size) + `${source}${" ".repeat(WINDOW + 1 - size)}`.repeat(count);
    const dir = folder({ in: input });
    const distinct = (...args) => {
      const lines = dir
        .printed([...IN_WINDOWS, "--from", "concat", ...args])
        .trimEnd()
        .split("\n");
      expect(lines).toHaveLength(count);
      return [...new Set(lines)];
    };
    const renames = ["--rename", "a_b=c", "--rename", `${"k".repeat(300)}_z=d`];
    expect(distinct(...renames)).toEqual([record("c", "d")]);
    expect(distinct("--pick", "s")).toEqual([`{"s":["${long}"]}`]);
    expect(distinct("--at", "s[0]")).toEqual([`"${long}"`]);
  });

  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false, "long é".repeat(200)),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.string({ unit: "binary" }),
      fc.array(tie("value")),
      fc.dictionary(fc.constantFrom("id", "user_id", "Full Name", "größe_cm", 'a"b', ""), tie("value")),
    ),
  }));
  const values = fc.sample(value, { seed: 7, numRuns: 1500 });

  function camel(item, keep) {
    if (Array.isArray(item)) return item.map((inner) => camel(inner, keep));
    if (typeof item !== "object" || item === null) return item;
    const members = Object.entries(item).filter(([key]) => !keep || keep.includes(key));
    return Object.fromEntries(members.map(([key, inner]) => [convertKey(key, "camel"), camel(inner)]));
  }

  test.each([0, 1, "\t"])("random documents indented by %j print as JSON.stringify has them", (indent) => {
    const dir = folder({ in: JSON.stringify(values, null, indent) });
    const run = (...args) => dir.printed([...IN_WINDOWS, "--keys", "camel", ...args]);
    const pretty = `${JSON.stringify(camel(values), null, 2)}\n`;
    expect(run()).toBe(toLines([camel(values)]));
    expect(run("--to", "pretty")).toBe(pretty);
    expect(run("--to", "pretty", "--at", "[*]")).toBe(pretty);
    expect(run("--to", "ndjson", "--pick", "id,user_id")).toBe(toLines(camel(values, ["id", "user_id"])));
  });
});
