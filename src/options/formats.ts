import { FastPath } from "./fast-paths.js";
import type { Options } from "./types.js";

export type FormatName = NonNullable<Options["format"]>;

/** What the code outside `parse/formats/` needs to know of a format. */
interface FormatTraits {
  /** The input has any number of documents, and not exactly one. */
  readonly isMany: boolean;
  /** It is made of lines, so a reader can find the next document after any bytes at all. */
  readonly hasLines: boolean;
  readonly fastPaths: FastPath;
}

/** Messages list the names in this order. */
export const FORMATS = {
  json: { isMany: false, hasLines: false, fastPaths: FastPath.WholeDocument | FastPath.TagPrefix },
  ndjson: { isMany: true, hasLines: true, fastPaths: FastPath.LineBatch | FastPath.TagPrefix },
  concat: { isMany: true, hasLines: false, fastPaths: FastPath.TagPrefix },
  sse: { isMany: true, hasLines: true, fastPaths: FastPath.None },
} as const satisfies Record<FormatName, FormatTraits>;

export const hasManyDocuments = ({ format }: { readonly format: FormatName }): boolean => FORMATS[format].isMany;
