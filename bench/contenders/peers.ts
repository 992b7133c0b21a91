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
import { asAsync, type Body, bytesTask, type Contender, type Dataset, withWebhookFields } from "./dataset.ts";
import { encodeTask } from "./encoding.ts";
import { countsOf } from "./event-counts.ts";
import { assembleWithStreamJson, countWithStreamJson } from "./stream-json.ts";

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

const withOurSpelling = (dataset: Dataset, read: Read, classes?: Classes): Task =>
  bytesTask(dataset, read, (parsed) => expectedResult(dataset.type, parsed, { dataKey: camel, classes }));

const withTheirSpelling = (dataset: Dataset, read: Read): Task =>
  bytesTask(dataset, read, (parsed) =>
    expectedResult(dataset.type, parsed, { fieldName: theirSpelling, dataKey: theirSpelling }),
  );

function withClassTransformer(dataset: Dataset): Task | undefined {
  const classes = declareClasses(dataset.type);
  for (const [objectType, Model] of classes) {
    for (const { key, type } of (objectType as ObjectType).fields) {
      const Nested = classes.get(elementOf(type));
      if (Nested) NestedType(() => Nested)(Model.prototype, camel(key));
    }
  }
  const Root = classes.get(elementOf(dataset.type));
  return Root && withOurSpelling(dataset, (body) => plainToInstance(Root, convertKeys(parseBytes(body))), classes);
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

const asParsed = (label: string, parse: Read): Contender => ({
  label,
  prepare: (dataset) => bytesTask(dataset, parse),
});

export const PEERS = {
  parse: { label: "TextDecoder + JSON.parse", prepare: ({ bodies }) => ({ inputs: bodies, run: parseBytes }) },
  "parse-string": {
    label: "JSON.parse of the string",
    prepare: ({ bodies }) => ({ inputs: bodies.map(textOf), run: (text) => JSON.parse(text as string) }),
  },
  converter: {
    label: "JSON.parse + cached converter",
    prepare: (dataset) => withOurSpelling(dataset, (body) => convertKeys(parseBytes(body))),
  },
  "converter-stringify": {
    label: "cached converter + JSON.stringify",
    prepare: (dataset) => encodeTask(dataset, (decoded) => JSON.stringify(convertKeysBack(decoded)), snake),
  },
  "converter-zod": {
    label: "JSON.parse + cached converter + zod",
    prepare(dataset) {
      const schema = compileZod(dataset.type);
      return withOurSpelling(dataset, (body) => schema.parse(convertKeys(parseBytes(body))));
    },
  },
  "zod-webhook": {
    label: "JSON.parse + zod",
    prepare(whole) {
      const dataset = withWebhookFields(whole);
      const schema = compileZod(dataset.type, asWritten);
      const expect = (parsed: unknown) => expectedResult(dataset.type, parsed, { fieldName: asWritten });
      return bytesTask(dataset, (body) => schema.parse(parseBytes(body)), expect);
    },
  },
  "converter-valibot": {
    label: "JSON.parse + cached converter + valibot",
    prepare(dataset) {
      const parse = valibot.parser(buildSchema(VALIBOT, dataset.type), { abortEarly: true });
      return withOurSpelling(dataset, (body) => parse(convertKeys(parseBytes(body))));
    },
  },
  "class-transformer": { label: "JSON.parse + cached converter + class-transformer", prepare: withClassTransformer },
  "response-zod": {
    label: "response.json() + zod",
    prepare(dataset) {
      const schema = compileZod(dataset.type, asWritten);
      return asAsync(bytesTask(dataset, async (body) => schema.parse(await new Response(body).json())));
    },
  },
  "camelcase-keys": {
    label: "JSON.parse + camelcase-keys",
    prepare: (dataset) => withTheirSpelling(dataset, (body) => withCamelcaseKeys(body)),
  },
  "camelcase-keys-zod": {
    label: "JSON.parse + camelcase-keys + zod",
    prepare(dataset) {
      const schema = compileZod(dataset.type, theirSpelling);
      return withTheirSpelling(dataset, (body) => schema.parse(withCamelcaseKeys(body)));
    },
  },
  "stream-json": asParsed("stream-json", assembleWithStreamJson),
  "stream-json-tokens": {
    label: "stream-json's parser",
    prepare: (dataset) => bytesTask(dataset, countWithStreamJson, countsOf),
  },
  streamparser: asParsed("@streamparser/json", parseWithStreamparser),
  "json-ext": {
    label: "@discoveryjs/json-ext",
    prepare: (dataset) => asAsync(bytesTask(dataset, (body) => parseChunked([textOf(body)]))),
  },
} satisfies Record<string, Contender>;
