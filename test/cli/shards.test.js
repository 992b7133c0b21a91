import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folder, hasProgram, toLines } from "./command.js";

const records = Array.from({ length: 5000 }, (_, index) => ({ n: index, t: "é".repeat((index * 37) % 101) }));
const converted = toLines(records.map(({ n, t }) => ({ N: n, T: t })));

test("there may be more shards than lines", () => {
  const dir = folder({ in: "\ufeff1\r\n\r\n22\r\n333" });
  const parts = [0, 1, 2, 3, 4].map((index) => dir.printed(["in", "--shard", `${index}/5`]));
  expect(parts.join("")).toBe("1\n22\n333\n");
});

test("a fault has its line in the whole file", () => {
  const dir = folder({ in: `${toLines(records)}[oops]\n` });
  expect(dir.decant(["in", "--shard", "2/3"]).stderr).toMatch(/^in:5001:2: .*\n {2}\[oops]\n/);
});

test.each([
  ["compressed", gzipSync("1\n2\n")],
  ["in utf-16le", Buffer.from("\ufeff1\n2\n", "utf16le")],
])("a file that is %s cannot be split", (name, content) => {
  const { status, stdout, stderr } = folder({ in: content }).decant(["in", "--shard", "1/2"]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(name)]);
});

test("under GNU parallel the shards add up to the file, and a bad shard fails the run", ({ skip }) => {
  skip(!hasProgram("parallel", "GNU parallel"), "GNU parallel is not installed");
  const dir = folder({ good: toLines(records), bad: `${toLines(records)}oops\n` });
  const run = (file) =>
    dir.shell(`seq 0 3 | parallel -q -k --halt now,fail=1 "$NODE" "$CLI" --shard {}/4 --keys constant ${file}`);
  expect(run("good")).toMatchObject({ status: 0, stdout: converted });
  expect(run("bad")).toMatchObject({ status: 1, stderr: expect.stringContaining("bad:5001:1:") });
});
