import { chmodSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folder, hasProgram, printed, toLines } from "./command.js";

const records = Array.from({ length: 5000 }, (_, index) => ({ n: index, t: "é".repeat((index * 37) % 101) }));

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

const recipeIn = (text) => text.match(/seq 0 \d+ \| parallel .*events\.ndjson/)[0];

test.for([
  ["the manual", () => recipeIn(readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8"))],
  ["the help", () => recipeIn(printed(["--help"]))],
])("the GNU parallel recipe of %s gives the whole file, or the bad line's message", ([, recipe], { skip }) => {
  skip(!hasProgram("parallel", "GNU parallel"), "GNU parallel is not installed");
  function run(content, prelude) {
    const dir = folder({ "events.ndjson": content, decant: `#!/bin/sh\n${prelude}\nexec "$NODE" "$CLI" "$@"\n` });
    chmodSync(dir.at("decant"), 0o755);
    return dir.shell(`export PATH="$PWD:$PATH" PARALLEL=-j8; ${recipe()}`);
  }
  expect(run(toLines(records), "")).toMatchObject({ status: 0, stdout: toLines(records) });
  // The first shard outlasts the bad one, which is when a message can be lost.
  const holdFirst = `case "$2" in
    0/*) until [ -e failed ]; do sleep 0.1; done; sleep 0.5;;
    *) "$NODE" "$CLI" "$@" && exit; touch failed; exit 1;;
  esac`;
  const { status, stderr } = run(`${toLines(records)}oops\n`, holdFirst);
  expect([status, stderr]).toEqual([1, expect.stringContaining("events.ndjson:5001:1:")]);
});

test("GNU parallel joins filtered shards into one table", ({ skip }) => {
  skip(!hasProgram("parallel", "GNU parallel"), "GNU parallel is not installed");
  const lines = Array.from({ length: 3000 }, (_, id) => ({ items: [{ n: id % 3 }], id }));
  const dir = folder({ "a.ndjson": toLines(lines) });
  const command = `"$NODE" "$CLI" a.ndjson --shard {}/4 --at 'items[*]' --with id=id --where n=1 --to csv`;
  const rows = lines.filter(({ id }) => id % 3 === 1).map(({ id }) => `1,${id}\r\n`);
  expect(dir.shell(`seq 0 3 | parallel -kq ${command}`)).toMatchObject({
    status: 0,
    stdout: `n,id\r\n${rows.join("")}`,
  });
});
