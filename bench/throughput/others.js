import { createParser, decoder, s, TokenTable } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.js";
import { EVENT_TAG, generateEvents, generateUnrelated } from "../documents/generated.js";
import { buildSchema, camel } from "../shapes/build.js";
import { declareClasses } from "../shapes/classes.js";
import { threeFieldType } from "../shapes/records.js";
import { toSubject } from "./subject.js";
import { Tally } from "./tally.js";

const OTHER_DECODERS = 50;

const asWritten = { fieldName: (key) => key };

const always = (shape) => () => shape;

const OPTION_MAKERS = [
  ({ type }) => ({ as: buildSchema(s, type), keys: "camel" }),
  ({ type }) => ({ as: buildSchema(s, type, asWritten), unknownKeys: "reject" }),
  ({ type }) => ({ as: buildSchema(s, type, { classes: declareClasses(type) }), keys: "camel" }),
  () => ({ keys: "pascal" }),
  ({ type }) => ({ as: buildSchema(s, type), keys: "camel", codegen: false }),
  ({ type }) => ({ as: buildSchema(s, type.inner), keys: "camel", at: "[*]", duplicateKeys: "reject" }),
  ({ type, value }) => ({ as: buildSchema(s, threeFieldType(type, value) ?? type), keys: "camel" }),
  () => ({ numbers: "bigint" }),
  ({ type }) => ({ as: s.array(s.transform(buildSchema(s, type.inner), Object.keys)), keys: "camel" }),
  ({ type }) => ({ keys: "camel", tokens: new TokenTable(type.inner.fields.map(({ key }) => camel(key))) }),
  ({ type }) => ({ as: s.array(s.choose(always(buildSchema(s, type.inner)))), keys: "camel" }),
  () => ({ as: s.array(s.map(s.raw())) }),
  () => ({ as: s.array(s.check(s.record(s.any()))) }),
];

/**
 * Puts the engine in the state of a real program: fifty decoders with unrelated shapes and options have run on bytes,
 * strings and chunks. Gives them back, for the caller to keep alive along with what the engine learnt from them.
 */
export async function runOtherDecoders({ warmUp }) {
  const others = Array.from({ length: OTHER_DECODERS }, (_, index) => {
    const subject = toSubject({ text: generateUnrelated(index) });
    return { ...subject, reused: decoder(OPTION_MAKERS[index % OPTION_MAKERS.length](subject)) };
  });
  const events = Buffer.from(generateEvents("last"));
  const event = s.object({ createdAt: s.date() });
  const kinds = Object.fromEntries(JSON.parse(events).map((one) => [one[EVENT_TAG], event]));
  const tagged = decoder({ as: s.array(s.tagged(EVENT_TAG, kinds)), keys: "camel" });
  for (let pass = 0; pass < (warmUp ? 20 : 1); pass++) {
    for (const { reused, bytes, text } of others) {
      reused.decode(bytes);
      reused.decode(text);
      await reused.decodeAsync(inChunks(bytes, 4096));
    }
    tagged.decode(events);
    createParser(new Tally()).write(events);
  }
  return others;
}
