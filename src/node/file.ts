import { plansFor } from "../decode/calls.js";
import type { Envelope, Exact, NoOptions, Streamed } from "../decode/result-types.js";
import { describeValue } from "../errors.js";
import { checkNames } from "../options/checks.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import { type ItemStream, itemStream } from "../stream/items.js";
import { openBytes } from "./file-source.js";
import { checkShard, type Shard } from "./shard.js";

/** The options of `decodeFile`. */
export interface FileOptions extends Options {
  /** `[i, n]` reads part `i`, from 0, of `n` parts of an uncompressed NDJSON file. Each line is in just one part. */
  shard?: Shard | undefined;
}

/** `decodeEach` over a file of any size. Gzip is detected. */
export function decodeFile<const Given extends FileOptions = NoOptions>(
  path: string | URL,
  options?: Exact<Given, FileOptions>,
): ItemStream<Streamed<Given>, Envelope<Given>> {
  if (typeof path !== "string" && typeof path?.href !== "string" && !ArrayBuffer.isView(path)) {
    throw new TypeError(`The path must be a string or a file URL, not ${describeValue(path)}.`);
  }
  checkNames(options ?? {}, [...DECODE_OPTIONS, "shard"]);
  const { shard, ...call }: FileOptions = options ?? {};
  const plan = streamPlanOf(plansFor(call));
  if (shard !== undefined) {
    checkShard(shard);
    if (call.format !== "ndjson") throw new TypeError('The option "shard" needs format: "ndjson".');
  }
  const items = itemStream(() => openBytes(path, { shard }), plan, call);
  return items as ItemStream<Streamed<Given>, Envelope<Given>>;
}
