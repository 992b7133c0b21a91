import { describe, expect, test } from "vitest";
import { describeProgress } from "../../src/cli/terminal/progress.js";
import { folder, hasProgram } from "./command.js";

test.each([
  [[25e6, 100e6, 2, 80], "[######------------------] 25%  25.0 MB  12.5 MB/s  0:06 left"],
  [[1e9, 101e9, 50, 50], "[-----------] 0%  1.0 GB  20.0 MB/s  1:23:20 left"],
  [[1500, undefined, 3, 80], "1.5 kB  500 B/s"],
  [[25e6, 100e6, 2, 13], "25%  25.0 MB"],
])("progress %j reads %s", (args, line) => {
  expect(describeProgress(...args)).toBe(line);
});

describe.skipIf(!hasProgram("script", "util-linux"))("on a terminal, made by util-linux's script", () => {
  // Takes long enough for a bar, however fast the machine is.
  const SLOW = `export default { "~standard": { version: 1, vendor: "test", validate(value) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    return { value };
  } } };`;
  const files = { in: "[1]", "slow.mjs": SLOW };
  const onTerminal = (args, variables = "NO_COLOR=") =>
    folder(files).shell(`TERM=xterm ${variables} script -qec '"$NODE" "$CLI" ${args}' /dev/null`);

  test("with no file it prints help", () => {
    expect(onTerminal("")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: decant/) });
    expect(onTerminal("--keys camel")).toMatchObject({ status: 2, stdout: expect.stringContaining("Usage: decant") });
  });

  test("long work shows a bar, and erases it", () => {
    const [before, bar, after] = onTerminal("in --as slow.mjs -o out").stdout.split("\r\x1b[K");
    expect([before, bar, after]).toEqual(["", expect.stringMatching(/^\[#+] 100% {2}3 B .*B\/s {2}0:00 left$/), ""]);
  });

  test("the output is indented and coloured, unless something says otherwise", () => {
    expect(onTerminal("in").stdout).toBe("[\r\n  \x1b[36m1\x1b[0m\r\n]\r\n");
    expect(onTerminal("in", "NO_COLOR=1").stdout).toBe("[\r\n  1\r\n]\r\n");
    for (const flags of ["-c", "--to json", "| cat"]) expect(onTerminal(`in ${flags}`).stdout).toBe("[1]\r\n");
  });

  test("there is no bar among the output, or in a log", () => {
    expect(onTerminal("in --as slow.mjs -c").stdout).toBe("[1]\r\n");
    expect(folder(files).printed(["in", "--as", "slow.mjs"])).toBe("[1]\n");
  });
});
