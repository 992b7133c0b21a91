import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { expect, it } from "vitest";

const TEN_MIB = 10 * 1024 * 1024;

// Bundled from src/, since the child process cannot load TypeScript and dist/ may be stale.
const input = fileURLToPath(new URL("retention-probe.js", import.meta.url));
const [{ code }] = (await build({ input, platform: "node", write: false })).output;

function probe(name) {
  const flags = ["--expose-gc", "--input-type=module", "-", name];
  return JSON.parse(execFileSync(process.execPath, flags, { input: code, encoding: "utf8" }));
}

it.each([
  ["in small documents", "small"],
  ["in one document", "large"],
  ["that a shape drops", "dropped"],
  ["in a document that then fails", "failed"],
])("a reused decoder holds under 10 MiB after a million keys %s", (_, name) => {
  expect(probe(name)).toBeLessThan(TEN_MIB);
});

it.each(["alike", "unlike"])("and after 520 layouts of 122 keys that are %s", (name) => {
  expect(probe(name)).toBeLessThan(TEN_MIB);
});

it("the probe sees a result that is kept", () => {
  expect(probe("control")).toBeGreaterThan(TEN_MIB);
});

it("no error, message or result pins the 18 MB of input behind it", () => {
  const pinning = Object.entries(probe("errors")).filter(([, held]) => held > TEN_MIB / 2);
  expect(pinning.map(([name]) => name)).toEqual(["control"]);
});

it("a dropped TokenTable is collected, and a kept one is not", () => {
  expect(probe("tables")).toEqual({
    inline: false,
    compiled: false,
    besideShape: false,
    inShape: false,
    inEnvelope: false,
    control: true,
  });
});
