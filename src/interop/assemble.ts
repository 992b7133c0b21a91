import type { EntryFor, Envelope, Exact, Item, NoOptions } from "../decode/result-types.js";
import { type DecodeTransform, entryTransform, pushTransform } from "../node/transforms.js";
import { checkNames } from "../options/checks.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import type { Origin } from "../state/origin.js";
import { TokenWriter } from "./token-writer.js";

/** The options of `assemble`: those of `decodeTransform`, except the two that only apply to text. */
export type AssembleOptions = Omit<Options, "jsonc" | "encoding">;

const OPTIONS = DECODE_OPTIONS.filter((name) => name !== "jsonc" && name !== "encoding");

/** The text is made from tokens, so its lines and columns would mean nothing to the user. */
const FROM_TOKENS: Origin = { note: undefined, relocate: () => undefined };

/** A Node stream from stream-json's tokens, packed or streamed, to the entries that `decodeTransform` would give. */
export function assemble<const Given extends AssembleOptions = NoOptions>(
  options?: Exact<Given, AssembleOptions>,
): DecodeTransform<Item<Given>, Envelope<Given>, EntryFor<Given>> {
  if (options !== undefined) checkNames(options, OPTIONS);
  return entryTransform(options, (parser, { onProgress, signal }) => {
    parser.setOrigin(FROM_TOKENS);
    // Progress is reported for each flush, and not for every token.
    const writer = new TokenWriter(parser, () => onProgress?.({ bytes: parser.bytes, items: parser.matches }));
    return pushTransform(writer, { readableObjectMode: true, writableObjectMode: true, signal });
  });
}
