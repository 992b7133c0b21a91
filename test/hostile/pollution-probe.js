// Run by `pollution.test.js`, bundled, with a folder and a mode. It prints the outcome of each case, and the library's
// reads that reached `Object.prototype`.
import { inspect } from "node:util";
import "../support/eager-kernel.js";
import { cleanUp, mode, pollute, reads } from "./pollute.js";
import { foreign, own, shared } from "./pollution-cases.js";

async function runAll(cases) {
  const outcomes = [];
  for (const [name, run] of cases) {
    try {
      outcomes.push([name, [await run()]]);
    } catch (error) {
      outcomes.push([name, [String(error), { ...error }]]);
    }
  }
  return outcomes;
}

if (mode === "late") {
  await runAll(own);
  pollute("text");
}
const outcomes = await runAll(own);
// Node's Web streams define properties with descriptors that would inherit these.
cleanUp(["get", "set", "value", "writable"]);
if (mode === "clean" || mode === "watch") outcomes.push(...(await runAll(shared)));
if (mode === "watch") await runAll(foreign);
cleanUp();
const show = (value) =>
  inspect(value, { depth: 9, maxArrayLength: 3, breakLength: Infinity }).replaceAll(/files-\w+/g, "");
console.log(
  JSON.stringify({ reads: [...reads.values()], outcomes: outcomes.map(([name, value]) => [name, show(value)]) }),
);
