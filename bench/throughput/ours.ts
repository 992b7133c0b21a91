// As a namespace too, so that a build without `encode` still loads under --against.
import * as decant from "../../dist/index.js";
import {
  createParser,
  decode,
  decoder,
  type Input,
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
import type { Contender, Subject } from "./subject.ts";
import { Tally, tallyOf } from "./tally.ts";
import { writingBack } from "./writing.ts";

const shapeDecoder = (type: Type, options?: Options) =>
  decoder<Options>({ as: buildShape(type), keys: "camel", ...options });

function intoShape({ type, value, bytes }: Subject, options?: Options, input: Input = bytes): Task {
  const reused = shapeDecoder(type, options);
  return { run: () => reused.decode(input), expected: () => expectedResult(type, value) };
}

function fromChunks({ type, value, bytes }: Subject, size: number): Task {
  const reused = shapeDecoder(type);
  const chunks = inChunks(bytes, size);
  return { run: () => reused.decodeAsync(chunks), isAsync: true, expected: () => expectedResult(type, value) };
}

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

function validation({ bytes }: Subject, options?: ParserOptions): Task {
  // There is no value to compare, so the check is that it reads far enough to see a fault at the very end.
  if (!refusesBadLastByte(bytes, options)) throw new Error("accepted the document with a bad last byte");
  return { run: () => parseWith({}, bytes, options), expected: () => bytes.length };
}

export const OURS = {
  shape: { label: "full shape", prepare: (subject) => intoShape(subject) },
  "shape-shared": {
    label: 'full shape, strings: "shared"',
    prepare: (subject) => intoShape(subject, { strings: "shared" }),
  },
  "shape-guarded": {
    label: "bounds, open enums and fallbacks",
    prepare: (subject) => intoShape({ ...subject, type: withGuards(subject.type, [subject.value]) }),
  },
  "shape-no-codegen": {
    label: "full shape, codegen: false",
    prepare: (subject) => intoShape(subject, { codegen: false }),
  },
  "shape-string": { label: "full shape, from a string", prepare: (subject) => intoShape(subject, {}, subject.text) },
  "shape-inline": {
    label: "full shape, inline options",
    prepare({ type, value, bytes }) {
      const shape = buildShape(type);
      return { run: () => decode(bytes, { as: shape, keys: "camel" }), expected: () => expectedResult(type, value) };
    },
  },
  "shape-response": {
    label: "full shape, from a Response",
    prepare({ type, value, bytes }) {
      const reused = shapeDecoder(type);
      const run = () => reused.decodeAsync(new Response(bytes));
      return { run, isAsync: true, expected: () => expectedResult(type, value) };
    },
  },
  "shape-64k": { label: "full shape, 64 KiB chunks", prepare: (subject) => fromChunks(subject, 65_536) },
  "shape-1400": { label: "full shape, 1,400-byte chunks", prepare: (subject) => fromChunks(subject, 1400) },
  classes: {
    label: "class instances",
    prepare({ type, value, bytes }) {
      const classes = declareClasses(type);
      const reused = decoder({ as: buildShape(type, { classes }), keys: "camel" });
      return { run: () => reused.decode(bytes), expected: () => expectedResult(type, value, { classes }) };
    },
  },
  "three-fields": {
    label: "three fields of each record",
    prepare(subject) {
      const type = threeFieldType(subject.type, subject.value);
      return type && intoShape({ ...subject, type });
    },
  },
  tagged: { label: "s.tagged", prepare: intoTaggedObjects },
  "tagged-classes": { label: "events into classes, with dates and tags", prepare: intoTaggedClasses },
  "plain-camel": {
    label: "plain data, camel keys",
    prepare({ type, value, bytes }) {
      const reused = decoder({ keys: "camel" });
      return { run: () => reused.decode(bytes), expected: () => expectedResult(type, value, { dataKey: camel }) };
    },
  },
  plain: {
    label: "plain data",
    prepare: ({ value, bytes }) => ({ run: () => decode(bytes), expected: () => value }),
  },
  "plain-string": {
    label: "plain data, from a string",
    prepare: ({ value, text }) => ({ run: () => decode(text), expected: () => value }),
  },
  "plain-no-codegen": {
    label: "plain data, codegen: false",
    prepare: ({ value, bytes }) => ({ run: () => decode(bytes, { codegen: false }), expected: () => value }),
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
      return writingBack(subject, (decoded) => decant.encode(decoded as never, { as: shape, keys: "snake" }));
    },
  },
  "encode-plain": {
    label: "encode, plain data",
    prepare: (subject) => writingBack(subject, (decoded) => decant.encode(decoded, { keys: "snake" }), snake),
  },
  sax: {
    label: "SAX events",
    prepare: ({ value, bytes }) => ({
      run() {
        const tally = new Tally();
        parseWith(tally, bytes);
        return tally;
      },
      expected: () => tallyOf(value),
    }),
  },
} satisfies Record<string, Contender>;
