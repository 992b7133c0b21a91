import type { Envelope, Exact, Item, NoOptions } from "../decode/result-types.js";
import { type DecodeTransform, entryTransform, pushTransform } from "../node/transforms.js";
import type { Origin } from "../parse/pass.js";
import type { Options } from "../plan/options.js";
import { checkNames, DECODE_OPTIONS } from "../plan/settings.js";
import type { Job } from "../stream/job.js";
import { TokenWriter } from "./token-writer.js";

/** The options of `assemble`: those of `decodeTransform`, less the two that are the parser's business. */
export type AssembleOptions = Omit<Options, "jsonc" | "encoding">;

const OPTIONS = DECODE_OPTIONS.filter((name) => name !== "jsonc" && name !== "encoding");

/** The text is made from tokens, so a line and column would point into nothing that the user has. */
const FROM_TOKENS: Origin = { relocate: () => undefined };

/** A Node stream from stream-json's tokens, packed or streamed, to the entries that `decodeTransform` would give. */
export function assemble<const Given extends AssembleOptions = NoOptions>(
  options?: Exact<Given, AssembleOptions>,
): DecodeTransform<Item<Given>, Envelope<Given>> {
  if (options !== undefined) checkNames(options, OPTIONS);
  return entryTransform(options, (each, { onProgress, signal }) => {
    each.run.origin = FROM_TOKENS;
    // Progress is told when the decoder has had more, and not for every token.
    const writer = new TokenWriter(each, () => onProgress?.({ bytes: each.intake.bytes, items: each.items }));
    const job: Job = { intake: writer, items: 0, writeObject: (token) => writer.write(token), take: () => each.take() };
    return pushTransform(job, { objectMode: true, signal });
  });
}
