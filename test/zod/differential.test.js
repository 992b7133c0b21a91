// fromZod against zod itself, on random schemas and random input.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as classic from "zod";
import * as mini from "zod/mini";
import { Random } from "../../fuzz/replies/random.ts";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { DecodeError, decode, decodeAsync, decodePartial, encode, reshape, toJsonSchema } from "../../src/index.js";
import { fromZod } from "../../src/zod/index.js";
import { validatorOf } from "../json-schema/support.js";
import { byteByByte, utf8 } from "../support/ways.js";
import { RandomSchemas } from "./random-schemas.js";

const FIRST_SEED = Number(process.env.ZOD_SEED ?? 1);
const SCHEMAS = Number(process.env.ZOD_SCHEMAS ?? 250);
const INPUTS = 8;

/** A form of a value in which the order of keys counts, and `-0`, `undefined` and prototypes do. */
function exactly(value) {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return Array.from(value, exactly);
  return { prototype: Object.getPrototypeOf(value), members: Object.entries(value).map(exactly) };
}

const REFUSED = "refused";

function zodOutcome(z, schema, text) {
  try {
    return { value: z.parse(schema, JSON.parse(text)) };
  } catch {
    return REFUSED;
  }
}

async function outcomeOf(run) {
  try {
    return { value: exactly(await run()) };
  } catch (error) {
    if (error instanceof DecodeError) return REFUSED;
    throw error;
  }
}

async function lastOf(snapshots) {
  let last;
  for await (last of snapshots);
  return last;
}

function waysFor(text, as, random) {
  const bytes = utf8(text);
  const cut = random.between(0, bytes.length);
  return Object.entries({
    whole: () => decode(text, { as }),
    "without generated code": () => decode(text, { as, codegen: false }),
    [`cut at ${cut}`]: () => decodeAsync([bytes.subarray(0, cut), bytes.subarray(cut)], { as }),
    "byte by byte": () => decodeAsync(byteByByte(bytes), { as }),
    "as the last snapshot": () => lastOf(decodePartial([bytes.subarray(0, cut), bytes.subarray(cut)], { as })),
    reshape: () => reshape(JSON.parse(text), { as }),
  });
}

/** Notes each of these schemas that zod runs on a value. It may still be asked about a missing field. */
function watch(schemas) {
  const run = [];
  for (const schema of new Set(schemas)) {
    const original = schema._zod.run;
    schema._zod.run = (payload, context) => {
      if (payload.value !== undefined) run.push(schema._zod.def.type);
      return original(payload, context);
    };
  }
  return run;
}

/** Calls `test` for each random schema and input, and names both if it fails. */
async function forEachCase(z, test, { schemas = SCHEMAS, inputs = INPUTS } = {}) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + schemas; seed++) {
    const random = new Random(seed);
    const maker = new RandomSchemas(z, random);
    const made = maker.any(random.between(1, 4));
    const shapes = { plain: fromZod(made.schema), camel: fromZod(made.schema, { keys: "camel" }) };
    const runByZod = watch(made.natives);
    for (let index = 0; index < inputs; index++) {
      maker.noise = index % 2 === 0 ? 0 : 12;
      const text = made.write();
      maker.shown = [];
      const expected = zodOutcome(z, made.schema, text);
      try {
        await test({ made, maker, random, shapes, runByZod, text, expected, shown: maker.shown.sort() });
      } catch (error) {
        throw new Error(`ZOD_SEED=${seed}\n${made.code}\n${text}\n${error.message}`, { cause: error });
      }
    }
  }
}

describe.each(Object.entries({ classic, mini }))("with random %s schemas", (_name, z) => {
  it("accepts, refuses and gives what zod does, wherever the input is cut", async () => {
    const counts = { accepted: 0, refused: 0, renamed: 0 };
    await forEachCase(z, async ({ made, random, shapes, text, expected }) => {
      const values =
        expected === REFUSED ? {} : { plain: expected.value, camel: made.rename(JSON.parse(text), expected.value) };
      for (const [keys, as] of Object.entries(shapes)) {
        const outcome = expected === REFUSED ? REFUSED : { value: exactly(values[keys]) };
        for (const [way, run] of waysFor(text, as, random)) {
          deepStrictEqual({ keys, way, outcome: await outcomeOf(run) }, { keys, way, outcome });
        }
      }
      counts[expected === REFUSED ? "refused" : "accepted"]++;
      if (JSON.stringify(Object.keys(values.plain ?? {})) !== JSON.stringify(Object.keys(values.camel ?? {})))
        counts.renamed++;
    });
    for (const count of Object.values(counts)) expect(count).toBeGreaterThan((SCHEMAS * INPUTS) / 10);
  });

  it("runs natively what it should, and shows the program's functions what zod shows them", async () => {
    const counts = { natives: 0, shown: 0 };
    await forEachCase(z, ({ made, maker, shapes, runByZod, text, expected, shown }) => {
      // A refusal is zod's to word, also that of a value which a `catch` replaces.
      if (expected === REFUSED) return;
      for (const as of Object.values(shapes)) {
        runByZod.length = 0;
        maker.shown = [];
        decode(text, { as });
        expect(maker.shown.sort()).toEqual(shown);
        if (!/default|prefault/.test(made.code)) expect(runByZod).toEqual([]);
      }
      counts.natives += made.natives.length;
      counts.shown += shown.length;
    });
    expect(counts.natives).toBeGreaterThan((SCHEMAS * INPUTS) / 2);
    expect(counts.shown).toBeGreaterThan(SCHEMAS / 2);
  });

  it("encodes each result under the schema's own names, as text that zod reads as the same value", async () => {
    let encoded = 0;
    await forEachCase(z, ({ made, shapes, text, expected }) => {
      if (expected === REFUSED || !made.isReversible) return;
      const texts = Object.values(shapes).map((as) => encode(decode(text, { as }), { as }));
      expect(texts[1]).toBe(texts[0]);
      expect(z.parse(made.schema, JSON.parse(texts[0]))).toEqual(expected.value);
      encoded++;
    });
    expect(encoded).toBeGreaterThan(SCHEMAS);
  });
});

describe("with random schemas", () => {
  const schemas = SCHEMAS / 2;

  it("the fuzz kit makes documents that zod takes", async () => {
    const counts = { made: 0, unmet: 0 };
    const test = ({ made: { schema }, shapes, expected }) => {
      if (expected === REFUSED) return;
      try {
        for (const text of fc.sample(documentFor(shapes.camel), { numRuns: 3, seed: 1 })) {
          expect(zodOutcome(classic, schema, text), text).not.toBe(REFUSED);
        }
        counts.made++;
      } catch (error) {
        // Some parts take no value, or one that only their author could guess.
        if (!/^None of \d+ random values/.test(error.message)) throw error;
        counts.unmet++;
      }
    };
    await forEachCase(classic, test, { schemas, inputs: 1 });
    expect(counts.made).toBeGreaterThan(schemas / 3);
    expect(counts.unmet).toBeLessThan(counts.made / 5);
  });

  it("the JSON Schema agrees with zod wherever zod's own does", async () => {
    const counts = { true: 0, false: 0 };
    const validators = new Map();
    const test = ({ made: { schema, code }, shapes, text, expected }) => {
      // zod writes an invalid JSON Schema for an empty tuple, and none for a default that is a bigint.
      if (/tuple\(\[\]|\dn\b/.test(code)) return;
      if (!validators.has(schema)) {
        const own = classic.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
        validators.set(
          schema,
          [own, toJsonSchema(shapes.camel)].map((one) => validatorOf(one)),
        );
      }
      const [own, ours] = validators.get(schema).map((validate) => validate(JSON.parse(text)));
      if (own !== (expected !== REFUSED)) return;
      expect(ours, JSON.stringify(toJsonSchema(shapes.camel))).toBe(own);
      counts[own]++;
    };
    await forEachCase(classic, test, { schemas });
    for (const count of Object.values(counts)) expect(count).toBeGreaterThan(schemas / 2);
  });
});
