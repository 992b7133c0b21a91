import {
  createParser,
  decode,
  decoder,
  encode,
  type Options,
  type ParserOptions,
  type SaxHandler,
} from "../../dist/index.js";
import { inChunks } from "../documents/chunks.ts";
import type { Task } from "../harness/timing.ts";
import { buildShape } from "../shapes/build.ts";
import { declareClasses } from "../shapes/classes.ts";
import { expectedResult } from "../shapes/expected.ts";
import { camel, snake } from "../shapes/keys.ts";
import { threeFieldType } from "../shapes/records.ts";
import { withGuards } from "../shapes/stricter.ts";
import type { Type } from "../shapes/type.ts";
import { intoTaggedClasses, intoTaggedObjects } from "./events.ts";
import { awaited, type Contender, reading, readingStrings, type Subject, valuesOf } from "./subject.ts";
import { Tally, tallyOf } from "./tally.ts";
import { writingBack } from "./writing.ts";

const shapeDecoder = ({ type }: Subject, options?: Options) =>
  decoder<Options>({ as: buildShape(type), keys: "camel", ...options });

const shaped = (type: Type) => (parsed: unknown) => expectedResult(type, parsed);

const intoShape = (subject: Subject, options?: Options): Task =>
  reading(subject, shapeDecoder(subject, options).decode, shaped(subject.type));

const fromChunks = (subject: Subject, size: number): Task => ({
  ...awaited(reading(subject, shapeDecoder(subject).decodeAsync, shaped(subject.type))),
  inputs: subject.bodies.map((body) => inChunks(body, size)),
});

/** Gives the number of bytes read. */
function parseWith(handler: SaxHandler<unknown>, bytes: Uint8Array, options?: ParserOptions): number {
  const parser = createParser(handler, options);
  parser.write(bytes);
  parser.end();
  return parser.offset;
}

function refusesBadLastByte(bytes: Uint8Array, options?: ParserOptions): boolean {
  try {
    parseWith({}, bytes.with(-1, "?".charCodeAt(0)), options);
    return false;
  } catch (error) {
    return error instanceof SyntaxError;
  }
}

function validation({ bodies }: Subject, options?: ParserOptions): Task {
  // There is no value to compare, so the check is that it reads far enough to see a fault at the very end.
  if (!bodies.every((body) => refusesBadLastByte(body, options))) throw new Error("accepted a bad last byte");
  const run = (body: Uint8Array) => parseWith({}, body, options);
  return { inputs: bodies, run, expected: (index) => bodies[index].length };
}

function tallyEvents(body: Uint8Array): Tally {
  const tally = new Tally();
  parseWith(tally, body);
  return tally;
}

export const OURS = {
  shape: { label: "full shape", prepare: (subject) => intoShape(subject) },
  "shape-shared": {
    label: 'full shape, strings: "shared"',
    prepare: (subject) => intoShape(subject, { strings: "shared" }),
  },
  "shape-guarded": {
    label: "bounds, open enums and fallbacks",
    prepare: (subject) => intoShape({ ...subject, type: withGuards(subject.type, valuesOf(subject)) }),
  },
  "shape-no-codegen": {
    label: "full shape, codegen: false",
    prepare: (subject) => intoShape(subject, { codegen: false }),
  },
  "shape-string": {
    label: "full shape, from a string",
    prepare: (subject) => readingStrings(subject, shapeDecoder(subject).decode, shaped(subject.type)),
  },
  "shape-inline": {
    label: "full shape, inline options",
    prepare(subject) {
      const shape = buildShape(subject.type);
      return reading(subject, (body) => decode(body, { as: shape, keys: "camel" }), shaped(subject.type));
    },
  },
  "shape-response": {
    label: "full shape, from a Response",
    prepare(subject) {
      const { decodeAsync } = shapeDecoder(subject);
      return awaited(reading(subject, (body) => decodeAsync(new Response(body)), shaped(subject.type)));
    },
  },
  "shape-64k": { label: "full shape, 64 KiB chunks", prepare: (subject) => fromChunks(subject, 65_536) },
  "shape-1400": { label: "full shape, 1,400-byte chunks", prepare: (subject) => fromChunks(subject, 1400) },
  classes: {
    label: "class instances",
    prepare(subject) {
      const classes = declareClasses(subject.type);
      const reused = decoder({ as: buildShape(subject.type, { classes }), keys: "camel" });
      return reading(subject, reused.decode, (parsed) => expectedResult(subject.type, parsed, { classes }));
    },
  },
  "three-fields": {
    label: "three fields of each record",
    prepare(subject) {
      const type = threeFieldType(subject.type, valuesOf(subject)[0]);
      return type && intoShape({ ...subject, type });
    },
  },
  tagged: { label: "s.tagged", prepare: intoTaggedObjects },
  "tagged-classes": { label: "events into classes, with dates and tags", prepare: intoTaggedClasses },
  "plain-camel": {
    label: "plain data, camel keys",
    prepare: (subject) =>
      reading(subject, decoder({ keys: "camel" }).decode, (parsed) =>
        expectedResult(subject.type, parsed, { dataKey: camel }),
      ),
  },
  plain: { label: "plain data", prepare: (subject) => reading(subject, (body) => decode(body)) },
  "plain-string": {
    label: "plain data, from a string",
    prepare: (subject) => readingStrings(subject, (text) => decode(text)),
  },
  "plain-no-codegen": {
    label: "plain data, codegen: false",
    prepare: (subject) => reading(subject, (body) => decode(body, { codegen: false })),
  },
  validate: { label: "validation only", prepare: (subject) => validation(subject) },
  "validate-no-codegen": {
    label: "validation only, codegen: false",
    prepare: (subject) => validation(subject, { codegen: false }),
  },
  encode: {
    label: "encode, full shape",
    prepare(subject) {
      const shape = buildShape(subject.type);
      return writingBack(subject, (decoded) => encode(decoded as never, { as: shape, keys: "snake" }));
    },
  },
  "encode-plain": {
    label: "encode, plain data",
    prepare: (subject) => writingBack(subject, (decoded) => encode(decoded, { keys: "snake" }), snake),
  },
  sax: { label: "SAX events", prepare: (subject) => reading(subject, tallyEvents, tallyOf) },
} satisfies Record<string, Contender>;
