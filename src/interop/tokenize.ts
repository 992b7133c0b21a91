import type { Transform } from "node:stream";
import { DEFAULT_LIMITS } from "../limits.js";
import type { Plan } from "../model/model.js";
import { pushTransform } from "../node/transforms.js";
import { propertiesOf, propertyOf } from "../objects.js";
import { checkChoice, checkNames } from "../options/checks.js";
import type { Settings } from "../options/settings.js";
import { TEXT_OPTIONS } from "../options/table.js";
import type { TextOptions } from "../options/types.js";
import { eventPlan } from "../parse/outputs/events.js";
import { TextParser } from "../parse/text-parser.js";
import { cachePlans } from "../plan/plan-cache.js";
import { sinkOver } from "../stream/sinks.js";
import { boxNumber, type Deliveries, type Delivery, Tokenizer } from "./tokenizer.js";

/** The options of `tokenize`: those for keys and text, and those of stream-json's parser. */
export interface TokenizeOptions extends TextOptions {
  /** The default of `packKeys`, `packStrings` and `packNumbers`. Default `true`. */
  packValues?: boolean | undefined;
  /** Gives each key whole, as `keyValue`. */
  packKeys?: boolean | undefined;
  /** Gives each string whole, as `stringValue`. */
  packStrings?: boolean | undefined;
  /** Gives each number whole, as `numberValue`. */
  packNumbers?: boolean | undefined;
  /** The default of `streamKeys`, `streamStrings` and `streamNumbers`. What is not packed is always streamed. */
  streamValues?: boolean | undefined;
  /** Gives each key as `startKey`, `stringChunk` and `endKey`. */
  streamKeys?: boolean | undefined;
  /** Gives each string as `startString`, any number of `stringChunk`, and `endString`. */
  streamStrings?: boolean | undefined;
  /** Gives each number as `startNumber`, `numberChunk` and `endNumber`. */
  streamNumbers?: boolean | undefined;
  /** stream-json's name for `format: "concat"`. */
  jsonStreaming?: boolean | undefined;
  /** stream-json's name for `limits.depth`. */
  maxDepth?: number | undefined;
  /** stream-json's name for `limits.stringBytes`. */
  maxPackedLength?: number | undefined;
}

const SWITCHES = [
  "packValues",
  "packKeys",
  "packStrings",
  "packNumbers",
  "streamValues",
  "streamKeys",
  "streamStrings",
  "streamNumbers",
  "jsonStreaming",
] as const;

const OPTIONS = [...TEXT_OPTIONS, ...SWITCHES, "maxDepth", "maxPackedLength"];

const compile = (settings: Settings): Plan => eventPlan({ ...settings, numbers: boxNumber }, "values");

const packingPlanFor = cachePlans(OPTIONS, compile);

// A string that is only streamed is never held, so it may have any length.
const streamingPlanFor = cachePlans(OPTIONS, (settings) =>
  compile({ ...settings, limits: { ...settings.limits, stringBytes: Infinity } }),
);

function deliveryOf(options: TokenizeOptions, kind: keyof Deliveries): Delivery {
  const packs = options[`pack${kind}`] ?? options.packValues ?? true;
  return { packs, streams: !packs || (options[`stream${kind}`] ?? options.streamValues ?? true) };
}

/** The lower of two limits. A value that is no number is passed on, so that it is rejected. */
function stricter(one: number | undefined, other: number | undefined): number | undefined {
  if (one === undefined || other === undefined) return one === undefined ? other : one;
  return typeof other !== "number" || other < one ? other : one;
}

/** Translates stream-json's options. If an option is given under both names, both apply. */
function translate(options: TokenizeOptions): TokenizeOptions {
  const { format, jsonStreaming, limits = {}, maxDepth, maxPackedLength } = options;
  checkNames(limits, Object.keys(DEFAULT_LIMITS), "limit");
  if (jsonStreaming && format === "json") {
    throw new TypeError(
      'The option "jsonStreaming" allows many documents, and format: "json" only one. Leave one out.',
    );
  }
  const depth = stricter(propertyOf(limits, "depth"), maxDepth);
  const stringBytes = stricter(propertyOf(limits, "stringBytes"), maxPackedLength);
  return {
    ...options,
    format: format ?? (jsonStreaming ? "concat" : "json"),
    limits: { ...limits, depth, stringBytes },
  };
}

/** A Node stream from JSON text to stream-json's tokens, with the keys converted. It stands in for that parser. */
export function tokenize(options: TokenizeOptions = {}): Transform {
  checkNames(options, OPTIONS);
  return tokenizeWith(propertiesOf(options, OPTIONS as (keyof TokenizeOptions)[]));
}

function tokenizeWith(options: TokenizeOptions): Transform {
  for (const name of SWITCHES) checkChoice(name, options[name], [true, false]);
  const deliveries: Deliveries = {
    Keys: deliveryOf(options, "Keys"),
    Strings: deliveryOf(options, "Strings"),
    Numbers: deliveryOf(options, "Numbers"),
  };
  const planFor = deliveries.Strings.packs ? packingPlanFor : streamingPlanFor;
  const parser = new TextParser(planFor(translate(options)), "stream");
  const tokenizer = new Tokenizer(parser, deliveries);
  const sink = sinkOver(parser, () => tokenizer.take());
  return pushTransform(sink, { readableObjectMode: true });
}
