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
import {
  asAsync,
  bytesTask,
  type Contender,
  type Dataset,
  stringTask,
  valuesOf,
  withWebhookFields,
} from "./dataset.ts";
import { encodeTask } from "./encoding.ts";
import { countsOf, EventCounts } from "./event-counts.ts";
import { intoTaggedClasses, intoTaggedObjects } from "./events.ts";
import { withFromZod } from "./from-zod.ts";

const shapeDecoder = ({ type }: Dataset, options?: Options) =>
  decoder<Options>({ as: buildShape(type), keys: "camel", ...options });

const shaped = (type: Type) => (parsed: unknown) => expectedResult(type, parsed);

const intoShape = (dataset: Dataset, options?: Options): Task =>
  bytesTask(dataset, shapeDecoder(dataset, options).decode, shaped(dataset.type));

const fromChunks = (dataset: Dataset, size: number): Task => ({
  ...asAsync(bytesTask(dataset, shapeDecoder(dataset).decodeAsync, shaped(dataset.type))),
  inputs: dataset.bodies.map((body) => inChunks(body, size)),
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

function validation({ bodies }: Dataset, options?: ParserOptions): Task {
  // There is no value to compare, so the check is that it reads far enough to see a fault at the very end.
  if (!bodies.every((body) => refusesBadLastByte(body, options))) throw new Error("accepted a bad last byte");
  const run = (body: Uint8Array) => parseWith({}, body, options);
  return { inputs: bodies, run, expected: (index) => bodies[index].length };
}

function countEvents(body: Uint8Array): EventCounts {
  const counts = new EventCounts();
  parseWith(counts, body);
  return counts;
}

export const OURS = {
  shape: { label: "full shape", prepare: (dataset) => intoShape(dataset) },
  "shape-shared": {
    label: 'full shape, strings: "shared"',
    prepare: (dataset) => intoShape(dataset, { strings: "shared" }),
  },
  "shape-guarded": {
    label: "bounds, open enums and fallbacks",
    prepare: (dataset) => intoShape({ ...dataset, type: withGuards(dataset.type, valuesOf(dataset)) }),
  },
  "shape-no-codegen": {
    label: "full shape, codegen: false",
    prepare: (dataset) => intoShape(dataset, { codegen: false }),
  },
  "shape-string": {
    label: "full shape, from a string",
    prepare: (dataset) => stringTask(dataset, shapeDecoder(dataset).decode, shaped(dataset.type)),
  },
  "shape-inline": {
    label: "full shape, inline options",
    prepare(dataset) {
      const shape = buildShape(dataset.type);
      return bytesTask(dataset, (body) => decode(body, { as: shape, keys: "camel" }), shaped(dataset.type));
    },
  },
  "shape-response": {
    label: "full shape, from a Response",
    prepare(dataset) {
      const { decodeAsync } = shapeDecoder(dataset);
      return asAsync(bytesTask(dataset, (body) => decodeAsync(new Response(body)), shaped(dataset.type)));
    },
  },
  "shape-64k": { label: "full shape, 64 KiB chunks", prepare: (dataset) => fromChunks(dataset, 65_536) },
  "shape-1400": { label: "full shape, 1,400-byte chunks", prepare: (dataset) => fromChunks(dataset, 1400) },
  "from-zod": { label: "fromZod, every field", prepare: withFromZod },
  "from-zod-webhook": {
    label: "fromZod, a few fields of a webhook",
    prepare: (dataset) => withFromZod(withWebhookFields(dataset)),
  },
  classes: {
    label: "class instances",
    prepare(dataset) {
      const classes = declareClasses(dataset.type);
      const reused = decoder({ as: buildShape(dataset.type, { classes }), keys: "camel" });
      return bytesTask(dataset, reused.decode, (parsed) => expectedResult(dataset.type, parsed, { classes }));
    },
  },
  "three-fields": {
    label: "three fields of each record",
    prepare(dataset) {
      const type = threeFieldType(dataset.type, valuesOf(dataset)[0]);
      return type && intoShape({ ...dataset, type });
    },
  },
  tagged: { label: "s.tagged", prepare: intoTaggedObjects },
  "tagged-classes": { label: "events into classes, with dates and tags", prepare: intoTaggedClasses },
  "plain-camel": {
    label: "plain data, camel keys",
    prepare: (dataset) =>
      bytesTask(dataset, decoder({ keys: "camel" }).decode, (parsed) =>
        expectedResult(dataset.type, parsed, { dataKey: camel }),
      ),
  },
  plain: { label: "plain data", prepare: (dataset) => bytesTask(dataset, (body) => decode(body)) },
  "plain-string": {
    label: "plain data, from a string",
    prepare: (dataset) => stringTask(dataset, (text) => decode(text)),
  },
  "plain-no-codegen": {
    label: "plain data, codegen: false",
    prepare: (dataset) => bytesTask(dataset, (body) => decode(body, { codegen: false })),
  },
  validate: { label: "validation only", prepare: (dataset) => validation(dataset) },
  "validate-no-codegen": {
    label: "validation only, codegen: false",
    prepare: (dataset) => validation(dataset, { codegen: false }),
  },
  encode: {
    label: "encode, full shape",
    prepare(dataset) {
      const shape = buildShape(dataset.type);
      return encodeTask(dataset, (decoded) => encode(decoded as never, { as: shape, keys: "snake" }));
    },
  },
  "encode-plain": {
    label: "encode, plain data",
    prepare: (dataset) => encodeTask(dataset, (decoded) => encode(decoded, { keys: "snake" }), snake),
  },
  sax: { label: "SAX events", prepare: (dataset) => bytesTask(dataset, countEvents, countsOf) },
} satisfies Record<string, Contender>;
