import { expect, it } from "vitest";
import { run } from "../commands.js";

it.each([
  ["zone.js", 'require("zone.js/node");'],
  ["a global Bluebird", 'globalThis.Promise = require("bluebird");'],
])("every kind of source decodes under %s", (_, setup) => {
  const program = `${setup}
    const { Readable } = require("node:stream");
    const { decodeAsync, decodeEach } = require("../../dist/index.cjs");
    const text = "[1," + " ".repeat(600000) + "2]";
    const sources = [() => Readable.from([text]), () => new Response(text), async function* () { yield text; }];
    (async () => {
      const values = [];
      for (const make of sources) {
        values.push(await decodeAsync(make()));
        for await (const item of decodeEach(make(), { signal: new AbortController().signal })) values.push(item);
      }
      console.log(JSON.stringify(values));
    })();`;
  const printed = run(process.execPath, ["-e", program], { cwd: import.meta.dirname });
  expect(JSON.parse(printed)).toEqual([[1, 2], 1, 2, [1, 2], 1, 2, [1, 2], 1, 2]);
});
