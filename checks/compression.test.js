import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { TABLES } from "../scripts/bundle.js";
import { ROOT } from "../scripts/entries.js";
import { functionOrder } from "../scripts/plugins/function-order.js";
import { clashesIn } from "./compression/clashes.js";
import { privateNames, takenNames } from "./compression/private.js";
import { readSource } from "./compression/source.js";

/** What would go wrong if the build renamed properties as a table says. */
function faultsOf(table, source) {
  const allowed = new Set(privateNames(source));
  const taken = takenNames(source);
  const clash = clashesIn(source);
  return Object.entries(table).flatMap(([name, short], index, entries) => [
    ...(allowed.has(name) ? [] : [`${name} is not private`]),
    ...(taken.has(short) ? [`${short} is a name in the source`] : []),
    ...entries
      .slice(0, index)
      .filter(([other, same]) => same === short && clash(name, other))
      .map(([other]) => `${other} and ${name} clash`),
  ]);
}

describe("short names", () => {
  const source = readSource();

  it("are sound", () => {
    expect(Object.keys(TABLES.names).length).toBeGreaterThan(100);
    expect(faultsOf(TABLES.names, source), "npm run size:update mends the table").toEqual([]);
  });

  it("are unsound for public names, the platform's, and two of one object", () => {
    const table = { pointer: "e", keyed: "t", subarray: "n", valuesDone: "r", currentKey: "r", nesting: "line" };
    expect(faultsOf(table, source)).toEqual([
      "pointer is not private",
      "keyed is not private",
      "subarray is not private",
      "valuesDone and currentKey clash",
      "line is a name in the source",
    ]);
  });

  it("are unsound once the source reads them as text", () => {
    const text = `import type { Frame } from "./model/model.js";
      export const read = (frame: Frame) => ["nesting" in frame, frame["valuesDone"]];`;
    const changed = readSource({ [join(ROOT, "src/added.ts")]: text });
    expect(faultsOf(TABLES.names, changed)).toEqual(["nesting is not private", "valuesDone is not private"]);
  });
});

it("the order of functions moves only functions, and loses none to a table that is out of date", () => {
  const lines = ["// src/a.ts", "const a = 1;", "function f() {}", "// src/b.ts", "const b = a;", "function g() {}"];
  const core = { name: "core", code: `${lines.join("\n")}\n` };
  functionOrder({ a: ["g", "b", "gone"], removed: ["f"] }).generateBundle({}, { core });
  expect(core.code.trim().split("\n")).toEqual([
    ...["// src/a.ts", "const a = 1;"],
    ...["// src/b.ts", "function g() {}"],
    ...["// src/a.ts", "function f() {}"],
    ...["// src/b.ts", "const b = a;"],
  ]);
});
