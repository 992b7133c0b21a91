// docs/performance.md says why each peer is called as it is.
import "reflect-metadata";
import { parseChunked } from "@discoveryjs/json-ext";
import { JSONParser } from "@streamparser/json";
import camelcaseKeys from "camelcase-keys";
import { Type as NestedType, plainToInstance } from "class-transformer";
import * as valibot from "valibot";
import { parseBytes, textOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { type Builders, buildSchema } from "../shapes/build.ts";
import { type Classes, declareClasses } from "../shapes/classes.ts";
import { expectedResult } from "../shapes/expected.ts";
import { asWritten, camel, type Spelling, snake } from "../shapes/keys.ts";
import { elementOf, type Members, type ObjectType } from "../shapes/type.ts";
import { compileZod } from "../shapes/zod.ts";
import { convertKeys, convertKeysBack } from "./converter.ts";
import { assembleWithStreamJson, tallyWithStreamJson } from "./stream-json.ts";
import { awaited, type Body, type Contender, reading, type Subject } from "./subject.ts";
import { tallyOf } from "./tally.ts";
import { writingBack } from "./writing.ts";

const VALIBOT: Builders<valibot.GenericSchema> = {
  ...valibot,
  scalar: ({ kind }) =>
    ({ string: valibot.string(), number: valibot.number(), boolean: valibot.boolean(), any: valibot.any() })[kind],
  object: (fields) => valibot.object(fields),
  record: (inner) => valibot.record(valibot.string(), inner),
};

const DEEP = { deep: true };
const withCamelcaseKeys = (bytes: Uint8Array) => camelcaseKeys(parseBytes(bytes) as Members, DEEP);
const theirSpelling: Spelling = (key) => Object.keys(camelcaseKeys({ [key]: 0 }))[0];

type Read = (body: Body) => unknown;

const withOurSpelling = (subject: Subject, read: Read, classes?: Classes): Task =>
  reading(subject, read, (parsed) => expectedResult(subject.type, parsed, { dataKey: camel, classes }));

const withTheirSpelling = (subject: Subject, read: Read): Task =>
  reading(subject, read, (parsed) =>
    expectedResult(subject.type, parsed, { fieldName: theirSpelling, dataKey: theirSpelling }),
  );

function withClassTransformer(subject: Subject): Task | undefined {
  const classes = declareClasses(subject.type);
  for (const [objectType, Model] of classes) {
    for (const { key, type } of (objectType as ObjectType).fields) {
      const Nested = classes.get(elementOf(type));
      if (Nested) NestedType(() => Nested)(Model.prototype, camel(key));
    }
  }
  const Root = classes.get(elementOf(subject.type));
  return Root && withOurSpelling(subject, (body) => plainToInstance(Root, convertKeys(parseBytes(body))), classes);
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

const asParsed = (label: string, parse: Read): Contender => ({ label, prepare: (subject) => reading(subject, parse) });

export const PEERS = {
  parse: { label: "TextDecoder + JSON.parse", prepare: ({ bodies }) => ({ inputs: bodies, run: parseBytes }) },
  "parse-string": {
    label: "JSON.parse of the string",
    prepare: ({ bodies }) => ({ inputs: bodies.map(textOf), run: (text) => JSON.parse(text as string) }),
  },
  converter: {
    label: "JSON.parse + cached converter",
    prepare: (subject) => withOurSpelling(subject, (body) => convertKeys(parseBytes(body))),
  },
  "converter-stringify": {
    label: "cached converter + JSON.stringify",
    prepare: (subject) => writingBack(subject, (decoded) => JSON.stringify(convertKeysBack(decoded)), snake),
  },
  "converter-zod": {
    label: "JSON.parse + cached converter + zod",
    prepare(subject) {
      const schema = compileZod(subject.type);
      return withOurSpelling(subject, (body) => schema.parse(convertKeys(parseBytes(body))));
    },
  },
  "converter-valibot": {
    label: "JSON.parse + cached converter + valibot",
    prepare(subject) {
      const parse = valibot.parser(buildSchema(VALIBOT, subject.type), { abortEarly: true });
      return withOurSpelling(subject, (body) => parse(convertKeys(parseBytes(body))));
    },
  },
  "class-transformer": { label: "JSON.parse + cached converter + class-transformer", prepare: withClassTransformer },
  "response-zod": {
    label: "response.json() + zod",
    prepare(subject) {
      const schema = compileZod(subject.type, asWritten);
      return awaited(reading(subject, async (body) => schema.parse(await new Response(body).json())));
    },
  },
  "camelcase-keys": {
    label: "JSON.parse + camelcase-keys",
    prepare: (subject) => withTheirSpelling(subject, (body) => withCamelcaseKeys(body)),
  },
  "camelcase-keys-zod": {
    label: "JSON.parse + camelcase-keys + zod",
    prepare(subject) {
      const schema = compileZod(subject.type, theirSpelling);
      return withTheirSpelling(subject, (body) => schema.parse(withCamelcaseKeys(body)));
    },
  },
  "stream-json": asParsed("stream-json", assembleWithStreamJson),
  "stream-json-tokens": {
    label: "stream-json's parser",
    prepare: (subject) => reading(subject, tallyWithStreamJson, tallyOf),
  },
  streamparser: asParsed("@streamparser/json", parseWithStreamparser),
  "json-ext": {
    label: "@discoveryjs/json-ext",
    prepare: (subject) => awaited(reading(subject, (body) => parseChunked([textOf(body)]))),
  },
} satisfies Record<string, Contender>;
