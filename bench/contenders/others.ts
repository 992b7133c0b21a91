import { createParser, decoder, type Options, s, TokenTable } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.ts";
import { EVENT_TAG, generateEvents } from "../documents/generated.ts";
import { bytesOf } from "../documents/text.ts";
import { generateUnrelated } from "../documents/unrelated.ts";
import type { Timing } from "../harness/timing.ts";
import { buildShape } from "../shapes/build.ts";
import { declareClasses } from "../shapes/classes.ts";
import { inferType } from "../shapes/infer.ts";
import { asWritten, camel } from "../shapes/keys.ts";
import { threeFieldType } from "../shapes/records.ts";
import { elementOf, type Members, type ObjectType, type Type } from "../shapes/type.ts";
import { EventCounts } from "./event-counts.ts";

export const OTHER_DECODERS = 50;

function classesIfEvalWorks(type: Type) {
  try {
    return declareClasses(type);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

const OPTION_MAKERS: ((document: { type: Type; value: unknown }, item: ObjectType) => Options)[] = [
  ({ type }) => ({ as: buildShape(type), keys: "camel" }),
  ({ type }) => ({ as: buildShape(type, { fieldName: asWritten }), unknownKeys: "reject" }),
  ({ type }) => ({ as: buildShape(type, { classes: classesIfEvalWorks(type) }), keys: "camel" }),
  () => ({ keys: "pascal" }),
  ({ type }) => ({ as: buildShape(type), keys: "camel", codegen: false }),
  (_, item) => ({ as: buildShape(item), keys: "camel", at: "[*]", duplicateKeys: "reject" }),
  ({ type, value }) => ({ as: buildShape(threeFieldType(type, value) ?? type), keys: "camel" }),
  () => ({ numbers: "bigint" }),
  (_, item) => ({ as: s.array(s.transform(buildShape(item), (made) => Object.keys(made as object))), keys: "camel" }),
  (_, item) => ({ keys: "camel", tokens: new TokenTable(item.fields.map(({ key }) => camel(key))) }),
  (_, item) => {
    const shape = buildShape(item);
    return { as: s.array(s.choose(() => shape)), keys: "camel" };
  },
  () => ({ as: s.array(s.map(s.raw())) }),
  () => ({ as: s.array(s.check(s.record(s.any()))) }),
];

// An engine's type feedback from a decoder lasts only as long as the decoder does.
const keptAlive: unknown[] = [];

/**
 * Makes decoders with unrelated shapes and options. The function that it gives runs them on bytes, strings and
 * chunks, which leaves shared call sites megamorphic, as they are in a real program.
 */
export function makeOtherDecoders(): (timing: Timing) => Promise<unknown> {
  const others = Array.from({ length: OTHER_DECODERS }, (_, index) => {
    const text = generateUnrelated(index);
    const value: unknown = JSON.parse(text);
    const type = inferType([value]);
    const options = OPTION_MAKERS[index % OPTION_MAKERS.length]({ type, value }, elementOf(type) as ObjectType);
    return { text, bytes: bytesOf(text), reused: decoder(options) };
  });
  const eventsText = generateEvents("last");
  const events = bytesOf(eventsText);
  const event = s.object({ createdAt: s.date() });
  const kinds = Object.fromEntries(JSON.parse(eventsText).map((one: Members) => [one[EVENT_TAG], event]));
  const tagged = decoder({ as: s.array(s.tagged(EVENT_TAG, kinds)), keys: "camel" });
  return async ({ warmUp }) => {
    for (let pass = 0; pass < (warmUp ? 20 : 1); pass++) {
      for (const { reused, bytes, text } of others) {
        reused.decode(bytes);
        reused.decode(text);
        await reused.decodeAsync(inChunks(bytes, 4096));
      }
      tagged.decode(events);
      createParser(new EventCounts()).write(events);
    }
    keptAlive.push(others, tagged);
    return keptAlive;
  };
}
