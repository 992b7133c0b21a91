import { plansFor } from "../decode/calls.js";
import type { Envelope, Item, NoOptions } from "../decode/result-types.js";
import { type DecodeTransform, pushTransform } from "../node/transforms.js";
import type { Origin } from "../parse/pass.js";
import type { Options } from "../plan/options.js";
import { checkChoice, checkNames, DECODE_OPTIONS } from "../plan/settings.js";
import { EachJob, type Job } from "../stream/job.js";
import { TokenWriter } from "./token-writer.js";

/** The options of `assemble`: those of `decodeTransform`, less the two that are the parser's business. */
export type AssembleOptions = Omit<Options, "jsonc" | "encoding">;

const OPTIONS = DECODE_OPTIONS.filter((name) => name !== "jsonc" && name !== "encoding");

/** The text is made from tokens, so a line and column would point into nothing that the user has. */
const FROM_TOKENS: Origin = { relocate: () => undefined };

/** A Node stream from stream-json's tokens, packed or streamed, to the entries that `decodeTransform` would give. */
export function assemble<const Given extends AssembleOptions = NoOptions>(
  options?: Given & { readonly [Name in Exclude<keyof Given, keyof AssembleOptions>]: never },
): DecodeTransform<Item<Given>, Envelope<Given>> {
  if (options !== undefined) checkNames(options, OPTIONS);
  checkChoice("entries", options?.entries, [true, false]);
  const call: Options = { ...options, entries: true };
  const each = new EachJob(plansFor(call).each, call);
  each.run.origin = FROM_TOKENS;
  // Progress is told when the decoder has had more, and not for every token.
  const writer = new TokenWriter(each, () => call.onProgress?.({ bytes: each.intake.bytes, items: each.items }));
  const job: Job = {
    intake: writer,
    items: 0,
    writeObject: (token) => writer.write(token),
    take: () => each.take(),
  };
  const transform = pushTransform(job, { objectMode: true, signal: call.signal });
  return Object.defineProperty(transform, "envelope", { get: () => each.envelope }) as DecodeTransform<never, never>;
}
