// The peers, as contenders of the form that ours.js describes. docs/performance.md says why each is called as it is.
import "reflect-metadata";
import { parseChunked } from "@discoveryjs/json-ext";
import { JSONParser } from "@streamparser/json";
import camelcaseKeys from "camelcase-keys";
import { plainToInstance, Type } from "class-transformer";
import { getManyValues, none } from "stream-chain/core";
import { Assembler } from "stream-json/core/assembler.js";
import { jsonParser } from "stream-json/core/parser.js";
import * as valibot from "valibot";
import * as zod from "zod";
import { buildSchema, camel } from "../shapes/build.js";
import { declareClasses, elementOf } from "../shapes/classes.js";
import { expectedResult } from "../shapes/expected.js";
import { parseBytes, textOf } from "./subject.js";
import { Tally, tallyOf } from "./tally.js";

const convertedKeys = new Map();

/** The key converter that a careful programmer writes by hand: one walk, and each key converted once. */
function convertKeys(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    // The parsed value is ours to change, so arrays need no copy.
    for (let index = 0; index < value.length; index++) {
      if (typeof value[index] === "object") value[index] = convertKeys(value[index]);
    }
    return value;
  }
  const result = {};
  for (const key in value) {
    let name = convertedKeys.get(key);
    if (name === undefined) {
      name = camel(key);
      convertedKeys.set(key, name);
    }
    result[name] = convertKeys(value[key]);
  }
  return result;
}

const DEEP = { deep: true };
const spellings = new Map();

function camelcaseKeysSpelling(key) {
  if (!spellings.has(key)) spellings.set(key, Object.keys(camelcaseKeys({ [key]: 0 }))[0]);
  return spellings.get(key);
}

/** Says where camelcase-keys and decant spell a document's keys differently, if anywhere. */
function describeSpelling({ name, text }) {
  const keys = new Set();
  JSON.parse(text, (key) => void keys.add(key));
  const differing = [...keys].filter((key) => camelcaseKeysSpelling(key) !== camel(key));
  if (differing.length === 0) return undefined;
  const [from, theirs, ours] = [differing[0], camelcaseKeysSpelling(differing[0]), camel(differing[0])].map((key) =>
    JSON.stringify(key),
  );
  return (
    `In ${name}, camelcase-keys spells ${differing.length} of the keys differently from decant ` +
    `(${from} as ${theirs}, not ${ours}), so it is checked against its own spelling.`
  );
}

const withOurSpelling = ({ type, value }, run, classes) => ({
  run,
  expected: () => expectedResult(type, value, { dataKey: camel, classes }),
});

const withTheirSpelling = (subject, run) => ({
  run,
  expected: () =>
    expectedResult(subject.type, subject.value, { fieldName: camelcaseKeysSpelling, dataKey: camelcaseKeysSpelling }),
  note: describeSpelling(subject),
});

// Strict, so that a schema which zod cannot compile is an error and not a slower peer.
const zodSchema = (type, fieldName) => zod.compile(buildSchema(zod, type, { fieldName }), { strict: true });

const TOKEN_OPTIONS = { streamValues: false };
const TEXT_SLICE = 16_384;

/** Drives stream-json's tokenizer with no stream around it, in slices so that its tokens die young. */
function eachTokenBatch(bytes, take) {
  const tokenize = jsonParser(TOKEN_OPTIONS);
  const feed = (input) => {
    const tokens = tokenize(input);
    if (tokens !== none) take(getManyValues(tokens));
  };
  const text = textOf(bytes);
  for (let start = 0; start < text.length; start += TEXT_SLICE) feed(text.slice(start, start + TEXT_SLICE));
  feed(none);
}

function tallyTokens(tokens, tally) {
  for (const token of tokens) {
    if (token.name === "keyValue") tally.key(token.value);
    else if (token.name === "numberValue") tally.value(Number(token.value));
    else if (token.name === "startObject") tally.startObject();
    else if (token.name === "endObject") tally.endObject();
    else if (token.name === "startArray") tally.startArray();
    else if (token.name === "endArray") tally.endArray();
    else tally.value(token.value);
  }
}

function assembleWithStreamJson(bytes) {
  const assembler = new Assembler();
  eachTokenBatch(bytes, (tokens) => {
    for (const token of tokens) assembler.consume(token);
  });
  return assembler.current;
}

function parseWithStreamparser(bytes) {
  const parser = new JSONParser({ paths: ["$"] });
  let result;
  parser.onValue = ({ value }) => {
    result = value;
  };
  parser.write(bytes);
  if (!parser.isEnded) parser.end();
  return result;
}

const asParsed = (label, parse, isAsync) => ({
  label,
  prepare: (subject) => ({ run: () => parse(subject), isAsync, expected: () => subject.value }),
});

export const PEERS = {
  parse: asParsed("TextDecoder + JSON.parse", ({ bytes }) => parseBytes(bytes)),
  "parse-string": asParsed("JSON.parse of a ready string", ({ text }) => JSON.parse(text)),
  converter: {
    label: "JSON.parse + cached converter",
    prepare: (subject) => withOurSpelling(subject, () => convertKeys(parseBytes(subject.bytes))),
  },
  "converter-zod": {
    label: "JSON.parse + cached converter + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type);
      return withOurSpelling(subject, () => schema.parse(convertKeys(parseBytes(subject.bytes))));
    },
  },
  "converter-zod-string": {
    label: "ready string: JSON.parse + cached converter + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type);
      return withOurSpelling(subject, () => schema.parse(convertKeys(JSON.parse(subject.text))));
    },
  },
  "converter-valibot": {
    label: "JSON.parse + cached converter + valibot",
    prepare(subject) {
      const parse = valibot.parser(buildSchema(valibot, subject.type), { abortEarly: true });
      return withOurSpelling(subject, () => parse(convertKeys(parseBytes(subject.bytes))));
    },
  },
  "class-transformer": {
    label: "JSON.parse + cached converter + class-transformer",
    prepare(subject) {
      const classes = declareClasses(subject.type);
      for (const [{ fields }, Model] of classes) {
        for (const { key, type } of fields) {
          const Nested = classes.get(elementOf(type));
          if (Nested) Type(() => Nested)(Model.prototype, camel(key));
        }
      }
      const Root = classes.get(elementOf(subject.type));
      return withOurSpelling(subject, () => plainToInstance(Root, convertKeys(parseBytes(subject.bytes))), classes);
    },
  },
  zod: {
    label: "TextDecoder + JSON.parse + zod",
    prepare({ type, value, bytes }) {
      const schema = zodSchema(type, (key) => key);
      return { run: () => schema.parse(parseBytes(bytes)), expected: () => value };
    },
  },
  "camelcase-keys": {
    label: "JSON.parse + camelcase-keys",
    prepare: (subject) => withTheirSpelling(subject, () => camelcaseKeys(parseBytes(subject.bytes), DEEP)),
  },
  "camelcase-keys-zod": {
    label: "JSON.parse + camelcase-keys + zod",
    prepare(subject) {
      const schema = zodSchema(subject.type, camelcaseKeysSpelling);
      return withTheirSpelling(subject, () => schema.parse(camelcaseKeys(parseBytes(subject.bytes), DEEP)));
    },
  },
  "stream-json": asParsed("stream-json", ({ bytes }) => assembleWithStreamJson(bytes)),
  "stream-json-tokens": {
    label: "stream-json's parser",
    prepare: ({ value, bytes }) => ({
      run() {
        const tally = new Tally();
        eachTokenBatch(bytes, (tokens) => tallyTokens(tokens, tally));
        return tally;
      },
      expected: () => tallyOf(value),
    }),
  },
  streamparser: asParsed("@streamparser/json", ({ bytes }) => parseWithStreamparser(bytes)),
  "json-ext": asParsed("@discoveryjs/json-ext", ({ bytes }) => parseChunked([textOf(bytes)]), true),
};
