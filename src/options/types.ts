import type { DecodeError } from "../errors.js";
import type { KeyConversion } from "../keys/convert.js";
import type { TokenTable } from "../keys/token-table.js";
import type { Limits } from "../limits.js";
import type { Path } from "../path/parse.js";
import type { Template, UnknownKeys } from "../shape/types.js";

/** A piece of JSON: text, or its bytes. */
export type Input = string | Uint8Array | ArrayBuffer;

/** How far a decode has got. */
export interface Progress {
  /** Bytes read from the source. */
  bytes: number;
  /** The source's length, where it is known. */
  total?: number;
  /** Values matched so far. */
  items: number;
}

/** Something that is not JSON, and that the option `allow` lets through. */
export type Leniency = "nan" | "controlCharacters" | "badUtf8" | "surroundingText";

/** The options of everything that reads JSON text and converts its keys. */
export interface TextOptions {
  /** The style to convert keys to, or a pure function that converts one. */
  keys?: KeyConversion | undefined;
  /** New names by wire name, at any depth. For these keys it takes the place of `keys`. */
  rename?: Readonly<Record<string, string>> | undefined;
  /** A path, or a list of paths, below which keys stay as written. */
  verbatim?: string | readonly Path[] | undefined;
  /** What to do when an object has the same key twice. Default `"last"`. */
  duplicateKeys?: "last" | "first" | "reject" | undefined;
  /** What to do when two different keys convert to one name. Default `"reject"`. */
  keyCollisions?: "reject" | "last" | "first" | undefined;
  /** One document, one on each line, any number in a row, or one in each Server-Sent Event. Default `"json"`. */
  format?: "json" | "ndjson" | "concat" | "sse" | undefined;
  /** With Server-Sent Events, the types to decode. Others are passed over unread, but a server's error is thrown. */
  events?: readonly string[] | undefined;
  /** With Server-Sent Events, makes a stream that ends without `[DONE]` a `TRUNCATED` error. */
  requireDone?: boolean | undefined;
  /** Allows comments and trailing commas. */
  jsonc?: boolean | undefined;
  /** Allows `NaN` and `Infinity`, raw control characters in strings, bytes that are not UTF-8, or text around the JSON. */
  allow?: readonly Leniency[] | undefined;
  /** The encoding of bytes that are not UTF-8, UTF-16 or UTF-32, such as `"windows-1252"`. */
  encoding?: string | undefined;
  /** Bounds on what the input may ask for. */
  limits?: { readonly [Name in keyof Limits]?: number | undefined } | undefined;
  /** `false` compiles no JavaScript and no WebAssembly at run time, as a strict CSP demands. */
  codegen?: boolean | undefined;
}

/** The options of `createParser`. */
export interface ParserOptions extends TextOptions {
  /** Keys of plain data that this table knows become its tokens. */
  tokens?: TokenTable | undefined;
  /** What to do with a key that the shape or table does not know. Default `"drop"` in a shape, else `"keep"`. */
  unknownKeys?: UnknownKeys | undefined;
  /** How to read numbers in plain data: as doubles, with large integers as `bigint`, or by a function of the text. */
  numbers?: "double" | "bigint" | ((text: string) => unknown) | undefined;
  /** `"shared"` is faster, and lets a kept string keep up to 1 MiB of its neighbours alive. Default `"own"`. */
  strings?: "own" | "shared" | undefined;
}

/** The options that belong to one call, and are not compiled. */
export interface CallOptions {
  /** Takes the error of a bad NDJSON line, or of an item that does not fit, which is then skipped. */
  onError?: ((error: DecodeError) => void) | undefined;
  /** Stops the work, and releases the source. */
  signal?: AbortSignal | undefined;
  /** Called as the input is read. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** The options of the streams that only convert keys. */
export interface RekeyOptions extends Omit<TextOptions, "events">, Omit<CallOptions, "onError"> {}

/** A scalar that `where` can ask for. */
export type WhereValue = string | number | bigint | boolean | null;

/** One of the paths that `select` reads. */
export interface SelectionOptions extends Pick<Options, "as" | "where" | "with"> {
  at: Path;
}

/** The options of the decoding calls. */
export interface Options extends ParserOptions, CallOptions {
  /** The shape or template of each result. Default: any JSON. */
  as?: Template | undefined;
  /** The path of the values wanted. Default: the root, or `[*]` when one document is streamed. */
  at?: Path | undefined;
  /** Gives only the items in which each path, from the item and as the document spells it, holds one of its values. */
  where?: Readonly<Record<string, WhereValue | readonly WhereValue[]>> | undefined;
  /** Gives entries, and adds to each, under `with`, the values that its ancestors have at these paths from the root. */
  with?: Readonly<Record<string, Path | { readonly at: Path; readonly as?: Template | undefined }>> | undefined;
  /** Reads several paths in one pass, in place of `at` and `as`. Each item is `{ kind, value }`. */
  select?: Readonly<Record<string, SelectionOptions>> | undefined;
  /** `"empty"`: where a part of `at` is missing or `null`, there are no items, or the result is `undefined`. Default `"error"`. */
  ifAbsent?: "error" | "empty" | undefined;
  /** `"immutable"`: `decodePartial` never changes what it has given, and shares finished parts. Default `"live"`. */
  snapshots?: "live" | "immutable" | undefined;
  /** `"all"` reads on after a value that does not fit, and gives one error with up to 100 `issues`. Default `"first"`. */
  errors?: "first" | "all" | undefined;
  /** Makes a response whose status is outside 200 to 299 a `ResponseError`. */
  requireOk?: boolean | undefined;
  /** Streams give `{ key, path, value }` in place of each value. */
  entries?: boolean | undefined;
  /** Keeps what surrounds the streamed values, as plain data or in this shape. */
  envelope?: boolean | Template | undefined;
}

/** A streamed value with its place. */
export interface Entry<Value = unknown> {
  /** The last step of `path` or, for a whole document, its number from 0. */
  key: string | number;
  /** Keys, as the document spells them, and indexes. */
  path: (string | number)[];
  value: Value;
}

/** An entry from Server-Sent Events. */
export interface EventEntry<Value = unknown> extends Entry<Value> {
  /** The event's type, or `"message"`. */
  event: string;
  /** The last id that the stream has sent, or `""`. */
  id: string;
}
