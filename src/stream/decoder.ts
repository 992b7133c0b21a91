import { type StandardOptions, standardFor } from "../builders/standard.js";
import { plansFor, reshapeWith } from "../decode/calls.js";
import type { Decoded, Envelope, Exact, NoOptions, Reshaped, Streamed } from "../decode/result-types.js";
import type { KeyStyle } from "../keys/convert.js";
import type { ConvertedKeys } from "../keys/converted-keys.js";
import { propertyOf } from "../objects.js";
import { mergeCallOptions, pickCallOptions } from "../options/per-call.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { CallOptions, Input, Options } from "../options/types.js";
import { decodeWhole } from "../parse/whole-text.js";
import type { Plans } from "../plan/plan.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import type { Snapshot } from "../shape/snapshot.js";
import type { InferInput, Shape } from "../shape/types.js";
import { decodeAsyncWith, decodeEachWith, decodePartialWith } from "./calls.js";
import type { ItemStream } from "./items.js";
import { type PartialParser, partialParser } from "./partial-parser.js";
import type { Source } from "./source.js";

/** The decoding calls with their options fixed. Each takes the options that belong to one call too. */
export interface Decoder<Given = NoOptions> {
  decode(input: Input, call?: CallOptions): Decoded<Given>;
  decodeAsync(source: Source, call?: CallOptions): Promise<Decoded<Given>>;
  decodeEach(source: Source, call?: CallOptions): ItemStream<Streamed<Given>, Envelope<Given>>;
  decodePartial(source: Source, call?: CallOptions): AsyncIterableIterator<Snapshot<Decoded<Given>>>;
  /** `decodePartial` for text that is pushed. Any number may be open at once. */
  partial(call?: CallOptions): PartialParser<Decoded<Given>, Snapshot<Decoded<Given>>>;
  reshape(value: unknown, call?: CallOptions): Reshaped<Given>;
  /** As a Standard Schema it validates as `reshape` does, and reports every issue. */
  readonly "~standard": Shape<Reshaped<Given>, DecoderInput<Given>>["~standard"];
}

/** The styles that split a key into words, and so read each other. */
type WordStyle = Exclude<KeyStyle, "lower">;

/** What a decoder validates. No type can tell what lies around `at`, or what `rename` or a `keys` function reads. */
type DecoderInput<Given> = [Extract<keyof Given, "at" | "rename">] extends [never]
  ? Given extends { readonly as: infer As; readonly keys: WordStyle }
    ? InferInput<As> | ConvertedKeys<InferInput<As>, WordStyle>
    : Given extends { readonly as: infer As; readonly keys?: undefined }
      ? InferInput<As>
      : unknown
  : unknown;

/** A copy, since the caller may change the options afterwards. */
function standardOptionsOf(options: Options): StandardOptions {
  const copy: Options = Object.fromEntries(DECODE_OPTIONS.map((name) => [name, propertyOf(options, name)]));
  return { ...copy, errors: copy.errors ?? "all" } as StandardOptions;
}

/** Compiles options once. The decoder may be shared between concurrent streams, and called from inside a hook. */
export function decoder<const Given extends Options = NoOptions>(options?: Exact<Given>): Decoder<Given> {
  return decoderOf(plansFor(options), options);
}

export function decoderOf<Given>(plans: Plans, options: Options | undefined): Decoder<Given> {
  const { whole } = plans;
  const each = streamPlanOf(plans);
  const usual = pickCallOptions(options);

  function merge(call: CallOptions | undefined): CallOptions {
    // A number is the index that `lines.map(reused.decode)` passes.
    return call === undefined || typeof call === "number" ? usual : mergeCallOptions(call, usual);
  }

  const calls: Decoder<Options> = {
    decode: (input, call) => decodeWhole(whole, input, merge(call)),
    decodeAsync(source, call) {
      // Not an async function, which would cost a small body one more promise.
      try {
        return decodeAsyncWith(whole, source, merge(call));
      } catch (error) {
        return Promise.reject(error);
      }
    },
    decodeEach: (source, call) => decodeEachWith(each, source, merge(call)) as ItemStream<never, never>,
    decodePartial: (source, call) => decodePartialWith(whole, source, merge(call)),
    partial: (call) => partialParser(whole, merge(call)),
    reshape: (value, call) => reshapeWith(whole, value, merge(call)),
    "~standard": standardFor(standardOptionsOf(options ?? {})),
  };
  return calls as unknown as Decoder<Given>;
}
