import { expect, it, onTestFinished, vi } from "vitest";
import { decoder, s } from "../../src/index.js";

/** The sources given to `Function` while a decoder reads many records whose keys and values are marked. */
function sourcesFor(options) {
  const sources = [];
  const record = (target, parameters) => {
    sources.push(parameters.join());
    return Reflect.construct(target, parameters);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct: record, apply: (target, _, all) => record(target, all) }));
  onTestFinished(() => vi.unstubAllGlobals());
  const row = { id: 1, MARKED_key: "MARKED", '"];MARKED//': { MARKED: ["MARKED"] } };
  const reused = decoder(options);
  for (let count = 0; count < 20; count++) reused.decode(JSON.stringify(Array(200).fill(row)));
  return sources;
}

it.each([
  ["plain data", {}],
  ["converted keys", { keys: "camel" }],
  ["a record", { as: s.array(s.record(s.any())) }],
  ["kept keys", { as: s.array(s.object({ id: s.int() }, { unknownKeys: "keep" })) }],
])("no text of the input gets into the code that is generated for %s", (_, options) => {
  const sources = sourcesFor(options);
  expect(sources).not.toEqual([]);
  expect(sources.filter((source) => /marked/i.test(source))).toEqual([]);
  expect(sourcesFor({ ...options, codegen: false })).toEqual([]);
});
