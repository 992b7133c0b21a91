// A contender has a `label`, and a `prepare(subject)` that does what a program does once. That gives `run`, the work
// to time, and `expected()`, its right result; or nothing, where the document does not allow that work.
import { createParser, decode, decoder, s } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.js";
import { EVENT_TAG } from "../documents/generated.js";
import { buildSchema, camel } from "../shapes/build.js";
import { declareClasses } from "../shapes/classes.js";
import { expectedResult } from "../shapes/expected.js";
import { threeFieldType } from "../shapes/records.js";
import { Tally, tallyOf } from "./tally.js";

const shapeDecoder = (type, options) => decoder({ as: buildSchema(s, type), keys: "camel", ...options });

function intoShape(subject, { type = subject.type, input = subject.bytes, options } = {}) {
  const reused = shapeDecoder(type, options);
  return { run: () => reused.decode(input), expected: () => expectedResult(type, subject.value) };
}

function fromChunks({ type, value, bytes }, size) {
  const reused = shapeDecoder(type);
  const chunks = inChunks(bytes, size);
  return { run: () => reused.decodeAsync(chunks), isAsync: true, expected: () => expectedResult(type, value) };
}

function parseWith(handler, bytes, options) {
  const parser = createParser(handler, options);
  parser.write(bytes);
  parser.end();
  return parser;
}

function refusesBadLastByte(bytes, options) {
  try {
    parseWith({}, Buffer.concat([bytes.subarray(0, -1), Buffer.from("?")]), options);
    return false;
  } catch (error) {
    return error instanceof SyntaxError;
  }
}

function validation({ bytes }, options) {
  // There is no value to compare, so the check is that it reads far enough to see a fault at the very end.
  if (!refusesBadLastByte(bytes, options)) throw new Error("accepted the document with a bad last byte");
  return { run: () => parseWith({}, bytes, options).offset, expected: () => bytes.length };
}

export const OURS = {
  shape: { label: "full shape", prepare: (subject) => intoShape(subject) },
  "shape-no-codegen": {
    label: "full shape, codegen: false",
    prepare: (subject) => intoShape(subject, { options: { codegen: false } }),
  },
  "shape-string": {
    label: "full shape, from a string",
    prepare: (subject) => intoShape(subject, { input: subject.text }),
  },
  "shape-inline": {
    label: "full shape, inline options",
    prepare({ type, value, bytes }) {
      const shape = buildSchema(s, type);
      return { run: () => decode(bytes, { as: shape, keys: "camel" }), expected: () => expectedResult(type, value) };
    },
  },
  "shape-64k": { label: "full shape, 64 KiB chunks", prepare: (subject) => fromChunks(subject, 65_536) },
  "shape-1400": { label: "full shape, 1,400-byte chunks", prepare: (subject) => fromChunks(subject, 1400) },
  classes: {
    label: "class instances",
    prepare({ type, value, bytes }) {
      const classes = declareClasses(type);
      const reused = decoder({ as: buildSchema(s, type, { classes }), keys: "camel" });
      return { run: () => reused.decode(bytes), expected: () => expectedResult(type, value, { classes }) };
    },
  },
  "three-fields": {
    label: "three fields of each record",
    prepare(subject) {
      const type = threeFieldType(subject.type, subject.value);
      return type && intoShape(subject, { type });
    },
  },
  tagged: {
    label: "s.tagged",
    prepare({ type, value, bytes }) {
      const variant = { kind: "object", fields: type.inner.fields.filter(({ key }) => key !== EVENT_TAG) };
      const variants = Object.fromEntries(value.map((event) => [event[EVENT_TAG], buildSchema(s, variant)]));
      const reused = decoder({ as: s.array(s.tagged(EVENT_TAG, variants)), keys: "camel" });
      return { run: () => reused.decode(bytes), expected: () => expectedResult(type, value) };
    },
  },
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
  "plain-no-simd": {
    label: "plain data, codegen: false",
    prepare: ({ value, bytes }) => ({ run: () => decode(bytes, { codegen: false }), expected: () => value }),
  },
  validate: { label: "validation only", prepare: (subject) => validation(subject) },
  "validate-no-simd": {
    label: "validation only, codegen: false",
    prepare: (subject) => validation(subject, { codegen: false }),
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
};
