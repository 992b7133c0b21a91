// Two ways to write objects with camel keys as NDJSON with snake keys.
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import * as decant from "../../dist/index.js";
import { convertKeysBack } from "../contenders/converter.ts";
import { type Program, programWorker } from "../large-files/time-program.ts";
import { buildShape } from "../shapes/build.ts";
import { expectedResult } from "../shapes/expected.ts";
import { inferType } from "../shapes/infer.ts";
import type { Type } from "../shapes/type.ts";
import type { Plan } from "./inputs.ts";

/** The baseline gathers its lines into writes of this length, as `encodeEach` does. */
const BATCH_LENGTH = 65_536;

type Encoder = (items: Iterable<unknown>, write: (chunk: string | Uint8Array) => void) => void | Promise<void>;

const encoding =
  (makeEncoder: (type: Type) => Encoder): Program =>
  async (input) => {
    const { items, repeats }: Plan = JSON.parse(readFileSync(input, "utf8"));
    const parsed = items.map((text): unknown => JSON.parse(text));
    const type = inferType(parsed);
    // Parsed again, so that the objects have the hidden classes that a decoder gives them.
    const values = parsed.map((value): unknown => JSON.parse(JSON.stringify(expectedResult(type, value))));
    function* repeated() {
      for (let repeat = 0; repeat < repeats; repeat++) yield* values;
    }
    const encode = makeEncoder(type);
    return async ({ output }) => {
      const file = openSync(output, "w");
      await encode(repeated(), (chunk) => writeFileSync(file, chunk));
      closeSync(file);
    };
  };

const PROGRAMS = {
  "encode-each": encoding((type) => {
    const options = { as: buildShape(type), keys: "snake", format: "ndjson" } as const;
    return async (items, write) => {
      for await (const chunk of decant.encodeEach(items as Iterable<never>, options)) write(chunk);
    };
  }),
  "converter-stringify": encoding(() => (items, write) => {
    let batch = "";
    for (const item of items) {
      batch += `${JSON.stringify(convertKeysBack(item))}\n`;
      if (batch.length < BATCH_LENGTH) continue;
      write(batch);
      batch = "";
    }
    write(batch);
  }),
};

export type EncoderId = keyof typeof PROGRAMS;

export default programWorker(PROGRAMS);
