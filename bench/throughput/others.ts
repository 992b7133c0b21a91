import { createParser, decoder, type Options, s, TokenTable } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.ts";
import { EVENT_TAG, generateEvents, generateUnrelated } from "../documents/generated.ts";
import type { Timing } from "../harness/timing.ts";
import { buildShape } from "../shapes/build.ts";
import { declareClasses } from "../shapes/classes.ts";
import { asWritten, camel } from "../shapes/keys.ts";
import { threeFieldType } from "../shapes/records.ts";
import { elementOf, type Members, type ObjectType } from "../shapes/type.ts";
import { type Subject, toSubject } from "./subject.ts";
import { Tally } from "./tally.ts";

const OTHER_DECODERS = 50;

const OPTION_MAKERS: ((subject: Subject, item: ObjectType) => Options)[] = [
  ({ type }) => ({ as: buildShape(type), keys: "camel" }),
  ({ type }) => ({ as: buildShape(type, { fieldName: asWritten }), unknownKeys: "reject" }),
  ({ type }) => ({ as: buildShape(type, { classes: declareClasses(type) }), keys: "camel" }),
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

// What the engine has learnt from a decoder lasts only as long as the decoder does.
const keptAlive: unknown[] = [];

/**
 * Puts the engine in the state of a real program: fifty decoders with unrelated shapes and options have run on bytes,
 * strings and chunks.
 */
export async function runOtherDecoders({ warmUp }: Timing): Promise<unknown> {
  const others = Array.from({ length: OTHER_DECODERS }, (_, index) => {
    const subject = toSubject({ name: "unrelated", text: generateUnrelated(index) });
    const options = OPTION_MAKERS[index % OPTION_MAKERS.length](subject, elementOf(subject.type) as ObjectType);
    return { ...subject, reused: decoder(options) };
  });
  const events = toSubject({ name: "events", text: generateEvents("last") });
  const event = s.object({ createdAt: s.date() });
  const kinds = Object.fromEntries((events.value as Members[]).map((one) => [String(one[EVENT_TAG]), event]));
  const tagged = decoder({ as: s.array(s.tagged(EVENT_TAG, kinds)), keys: "camel" });
  for (let pass = 0; pass < (warmUp ? 20 : 1); pass++) {
    for (const { reused, bytes, text } of others) {
      reused.decode(bytes);
      reused.decode(text);
      await reused.decodeAsync(inChunks(bytes, 4096));
    }
    tagged.decode(events.bytes);
    createParser(new Tally()).write(events.bytes);
  }
  keptAlive.push(others, tagged);
  return keptAlive;
}
