import type { KeyConversion } from "../keys/convert.js";
import type { TokenTable } from "../keys/token-table.js";
import { rejectOption } from "../options/checks.js";
import type { Path } from "../path/parse.js";
import type { Template, UnknownKeys } from "../shape/types.js";

/** The options of `encode`. */
export interface EncodeOptions<As extends Template | undefined = Template | undefined> {
  /** The shape or template that the value was decoded with. Default: plain data. */
  as?: As | undefined;
  /** The style to write keys in, or a pure function that converts one. */
  keys?: KeyConversion | undefined;
  /** The decoder's table of new names by wire name, which is applied backwards. */
  rename?: Readonly<Record<string, string>> | undefined;
  /** A path, or a list of paths, below which keys are written as they are. */
  verbatim?: string | readonly Path[] | undefined;
  /** Keys that are tokens of this table are written as their names. Other symbol keys are passed over. */
  tokens?: TokenTable | undefined;
  /** What to do with a key that the shape does not declare. Default `"keep"` in `{ key: template }`, else `"drop"`. */
  unknownKeys?: UnknownKeys | undefined;
  /** `false` compiles no JavaScript at run time, as a strict CSP demands. */
  codegen?: boolean | undefined;
  /** One level of indentation, as in `JSON.stringify`: a number of spaces, or a string of spaces and tabs. */
  indent?: number | string | undefined;
}

/** The options of `encodeEach` and the other calls that write a list item by item. `as` is the shape of one item. */
export interface EncodeEachOptions<As extends Template | undefined = Template | undefined> extends EncodeOptions<As> {
  /** One array, an item on each line, or an item in each Server-Sent Event. Default `"json"`. */
  format?: "json" | "ndjson" | "sse" | undefined;
  /** Where the items stand in the document, such as `"features[*]"`. Default `"[*]"`. */
  at?: Path | undefined;
  /**
   * The object around the list. A function is called before the first item is written and again after the last, and
   * members that are new by then follow the list.
   */
  envelope?: object | (() => unknown) | undefined;
  /** Stops the work, and releases the items. */
  signal?: AbortSignal | undefined;
}

/** The options that a writer is compiled from. */
export const WRITER_OPTIONS = ["as", "keys", "rename", "verbatim", "tokens", "unknownKeys", "codegen"] as const;

export const ENCODE_OPTIONS = /* @__PURE__ */ (() => [...WRITER_OPTIONS, "indent"] as const)();

/** As in `JSON.stringify`. */
const MAX_INDENT = 10;

/** One option, which may come from the object's class but never from a polluted `Object.prototype`. */
export function optionOf<Given extends object, Name extends keyof Given>(
  options: Given | undefined,
  name: Name,
): Given[Name] | undefined {
  if (options === undefined) return undefined;
  return name in Object.prototype && !Object.hasOwn(options, name) ? undefined : options[name];
}

/** One level of indentation. `JSON.stringify` takes any string, but only white space gives JSON. */
export function readIndent(given: unknown): string {
  if (given === undefined) return "";
  if (typeof given === "number" && !Number.isNaN(given)) return " ".repeat(Math.min(Math.max(given, 0), MAX_INDENT));
  if (typeof given === "string" && /^[ \t]*$/.test(given)) return given.slice(0, MAX_INDENT);
  return rejectOption("indent", "a number, or a string of spaces and tabs", given);
}
