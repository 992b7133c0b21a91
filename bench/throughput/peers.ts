// docs/performance.md says why each peer is called as it is.
import "reflect-metadata";
import { parseChunked } from "@discoveryjs/json-ext";
import { JSONParser } from "@streamparser/json";
import camelcaseKeys from "camelcase-keys";
import { Type as NestedType, plainToInstance } from "class-transformer";
import * as valibot from "valibot";
import * as zod from "zod";
import { parseBytes, textOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { type Builders, buildSchema } from "../shapes/build.ts";
import { type Classes, declareClasses } from "../shapes/classes.ts";
import { expectedResult } from "../shapes/expected.ts";
import { asWritten, camel, type Spelling, snake } from "../shapes/keys.ts";
import { elementOf, type Members, type ObjectType, type Type } from "../shapes/type.ts";
import { convertKeys, convertKeysBack } from "./converter.ts";
import { assembleWithStreamJson, tallyWithStreamJson } from "./stream-json.ts";
import type { Contender, Subject } from "./subject.ts";
import { tallyOf } from "./tally.ts";
import { writingBack } from "./writing.ts";

const ZOD: Builders<zod.ZodType> = {
  ...zod,
  scalar: ({ kind }) => ({ string: zod.string(), number: zod.number(), boolean: zod.boolean(), any: zod.any() })[kind],
  object: (fields) => zod.object(fields),
  record: (inner) => zod.record(zod.string(), inner),
};

const VALIBOT: Builders<valibot.GenericSchema> = {
  ...valibot,
  scalar: ({ kind }) =>
    ({ string: valibot.string(), number: valibot.number(), boolean: valibot.boolean(), any: valibot.any() })[kind],
  object: (fields) => valibot.object(fields),
  record: (inner) => valibot.record(valibot.string(), inner),
};

// Strict, so that a schema which zod cannot compile is an error and not a slower peer.
const zodSchema = (type: Type, fieldName?: Spelling) =>
  zod.compile(buildSchema(ZOD, type, fieldName), { strict: true });

const DEEP = { deep: true };
const withCamelcaseKeys = (bytes: Uint8Array) => camelcaseKeys(parseBytes(bytes) as Members, DEEP);
const theirSpelling: Spelling = (key) => Object.keys(camelcaseKeys({ [key]: 0 }))[0];

const withOurSpelling = ({ type, value }: Subject, run: Task["run"], classes?: Classes): Task => ({
  run,
  expected: () => expectedResult(type, value, { dataKey: camel, classes }),
});

const withTheirSpelling = ({ type, value }: Subject, run: Task["run"]): Task => ({
  run,
  expected: () => expectedResult(type, value, { fieldName: theirSpelling, dataKey: theirSpelling }),
});

function withClassTransformer(subject: Subject): Task | undefined {
  const classes = declareClasses(subject.type);
  for (const [objectType, Model] of classes) {
    for (const { key, type } of (objectType as ObjectType).fields) {
      const Nested = classes.get(elementOf(type));
      if (Nested) NestedType(() => Nested)(Model.prototype, camel(key));
    }
  }
  const Root = classes.get(elementOf(subject.type));
  return Root && withOurSpelling(subject, () => plainToInstance(Root, convertKeys(parseBytes(subject.bytes))), classes);
}

function parseWithStreamparser(bytes: Uint8Array): unknown {
  const parser = new JSONParser({ paths: ["$"] });
  let result: unknown;
  parser.onValue = ({ value }) => {
    result = value;
  };
  parser.write(bytes);
  if (!parser.isEnded) parser.end();
  return result;
}

const asParsed = (label: string, parse: (subject: Subject) => unknown, isAsync = false): Contender => ({
  label,
  prepare: (subject) => ({ run: () => parse(subject), isAsync, expected: () => subject.value }),
});

export const PEERS = {
  parse: asParsed("TextDecoder + JSON.parse", ({ bytes }) => parseBytes(bytes)),
  "parse-string": asParsed("JSON.parse of the string", ({ text }) => JSON.parse(text)),
  converter: {
    label: "JSON.parse + cached converter",
    prepare: (subject) => withOurSpelling(subject, () => convertKeys(parseBytes(subject.bytes))),
  },
  "converter-stringify": {
    label: "cached converter + JSON.stringify",
    prepare: (subject) => writingBack(subject, (decoded) => JSON.stringify(convertKeysBack(decoded)), snake),
  },
  "converter-zod": {
    label: "JSON.parse + cached converter + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type);
      return withOurSpelling(subject, () => schema.parse(convertKeys(parseBytes(subject.bytes))));
    },
  },
  "converter-zod-string": {
    label: "JSON.parse of the string + cached converter + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type);
      return withOurSpelling(subject, () => schema.parse(convertKeys(JSON.parse(subject.text))));
    },
  },
  "converter-valibot": {
    label: "JSON.parse + cached converter + valibot",
    prepare(subject) {
      const parse = valibot.parser(buildSchema(VALIBOT, subject.type), { abortEarly: true });
      return withOurSpelling(subject, () => parse(convertKeys(parseBytes(subject.bytes))));
    },
  },
  "class-transformer": { label: "JSON.parse + cached converter + class-transformer", prepare: withClassTransformer },
  zod: {
    label: "JSON.parse + zod",
    prepare({ type, value, bytes }) {
      const schema = zodSchema(type, asWritten);
      return { run: () => schema.parse(parseBytes(bytes)), expected: () => value };
    },
  },
  "response-zod": {
    label: "response.json() + zod",
    prepare({ type, value, bytes }) {
      const schema = zodSchema(type, asWritten);
      return { run: async () => schema.parse(await new Response(bytes).json()), isAsync: true, expected: () => value };
    },
  },
  "camelcase-keys": {
    label: "JSON.parse + camelcase-keys",
    prepare: (subject) => withTheirSpelling(subject, () => withCamelcaseKeys(subject.bytes)),
  },
  "camelcase-keys-zod": {
    label: "JSON.parse + camelcase-keys + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type, theirSpelling);
      return withTheirSpelling(subject, () => schema.parse(withCamelcaseKeys(subject.bytes)));
    },
  },
  "stream-json": asParsed("stream-json", ({ bytes }) => assembleWithStreamJson(bytes)),
  "stream-json-tokens": {
    label: "stream-json's parser",
    prepare: ({ value, bytes }) => ({ run: () => tallyWithStreamJson(bytes), expected: () => tallyOf(value) }),
  },
  streamparser: asParsed("@streamparser/json", ({ bytes }) => parseWithStreamparser(bytes)),
  "json-ext": asParsed("@discoveryjs/json-ext", ({ bytes }) => parseChunked([textOf(bytes)]), true),
} satisfies Record<string, Contender>;
