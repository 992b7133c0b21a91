import type { PathLike } from "node:fs";
import { plansFor } from "../decode/calls.js";
import type { Envelope, Exact, NoOptions, Streamed } from "../decode/result-types.js";
import { describeValue } from "../errors.js";
import type { Plan } from "../model/model.js";
import { checkNames } from "../options/checks.js";
import { pickCallOptions } from "../options/per-call.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import { type ItemStream, readOnce } from "../stream/items.js";
import { iterate } from "../stream/iterators.js";
import { isNamedNdjson } from "./file-format.js";
import { optionsByName, PlainJson } from "./file-names.js";
import { FileSequence } from "./file-sequence.js";
import { checkShard, type Shard } from "./shard.js";

/** The options of `decodeFile`. */
export interface FileOptions extends Options {
  /** `[i, n]` reads part `i`, from 0, of `n` parts of an uncompressed NDJSON file. Each line is in just one part. */
  shard?: Shard | undefined;
}

/**
 * `decodeEach` over files of any size, one after another. Gzip and zstd are detected, and without `format` a file's
 * name chooses it.
 */
export function decodeFile<const Given extends FileOptions = NoOptions>(
  paths: readonly (string | URL)[],
  options?: Exact<Given, FileOptions>,
): ItemStream<Streamed<Given, { file: string }>, Envelope<Given>>;
/** `decodeEach` over a file of any size. Gzip and zstd are detected, and without `format` the file's name chooses it. */
export function decodeFile<const Given extends FileOptions = NoOptions>(
  path: string | URL | readonly (string | URL)[],
  options?: Exact<Given, FileOptions>,
): ItemStream<Streamed<Given>, Envelope<Given>>;
export function decodeFile(given: unknown, options: FileOptions = {}): ItemStream {
  const isList = Array.isArray(given);
  const paths = Array.from(isList ? given : [given], checkPath);
  checkNames(options ?? {}, [...DECODE_OPTIONS, "shard"]);
  const { shard, ...rest }: FileOptions = { shard: undefined, format: undefined, jsonc: undefined, ...options };
  const usual = streamPlanOf(plansFor(rest));
  if (shard !== undefined) {
    checkShard(shard);
    const isNdjson = rest.format === undefined ? paths.every(isNamedNdjson) : rest.format === "ndjson";
    if (!isNdjson) throw new TypeError('The option "shard" needs format: "ndjson", or a name that ends in ".ndjson".');
  }
  const plainJson = shard === undefined ? plainJsonFor(usual, isList) : PlainJson.Never;

  async function planFor(path: PathLike, signal: AbortSignal): Promise<Plan> {
    if (rest.format !== undefined) return usual;
    const added = await optionsByName(path, usual.settings, { plainJson, mayBlock: isList, signal });
    if (Object.keys(added).length === 0) return usual;
    // An option that was given wins over the name.
    return streamPlanOf(plansFor({ ...rest, ...added, ...(rest.jsonc === false && { jsonc: false }) }));
  }

  const files = new FileSequence({ paths, isList, shard, call: pickCallOptions(rest), planFor });
  return readOnce(
    (inBatches) => iterate(files, files, inBatches),
    () => files.envelope,
  );
}

function checkPath(path: unknown): PathLike {
  const isPath = typeof path === "string" || typeof (path as URL | null)?.href === "string" || ArrayBuffer.isView(path);
  if (!isPath) throw new TypeError(`The path must be a string or a file URL, not ${describeValue(path)}.`);
  return path as PathLike;
}

/**
 * When to read a file named `.ndjson` as plain JSON. A single file is read so whenever that yields items. In a list, a
 * file of one line stays NDJSON, like the files around it.
 */
function plainJsonFor({ settings }: Plan, isList: boolean): PlainJson {
  if (isList) return PlainJson.Multiline;
  return settings.at === undefined ? PlainJson.Array : PlainJson.AnyDocument;
}
