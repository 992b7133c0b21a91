import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folder } from "./command.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORT = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

const INPUT_MIB = 400;
const group = JSON.stringify({ items: Array(8).fill({ n: 1, pad: "x".repeat(500) }), code: "c" });

function* input() {
  const chunk = Buffer.from(`${group},`.repeat(Math.ceil(2 ** 20 / group.length)));
  yield '{"groups":[';
  for (let count = 0; count < INPUT_MIB; count++) yield chunk;
  yield `${group}]}`;
}

test.each(["--with code=groups[*].code --where n=1 -o out.csv.gz", "--where n=1 --keep-envelope -o /dev/null"])(
  "%s takes far less memory than its input or its output",
  async (flags) => {
    const args = ["--import", REPORT, CLI, "--at", "groups[*].items[*]", ...flags.split(" ")];
    const child = spawn(process.execPath, args, { cwd: folder().path, stdio: ["pipe", "ignore", "pipe"] });
    const [report, [status]] = await Promise.all([
      text(child.stderr),
      once(child, "close"),
      pipeline(input(), child.stdin),
    ]);
    expect(status).toBe(0);
    expect(Number(report) / 1024).toBeLessThan(INPUT_MIB / 2);
  },
);
