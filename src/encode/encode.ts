import type { KeyConversion } from "../keys/convert.js";
import type { TokenTable } from "../keys/token-table.js";
import type { Path } from "../path/parse.js";
import { cachePlans } from "../plan/plan-cache.js";
import type { Infer, Template, UnknownKeys } from "../shape/types.js";
import { WriterCompiler } from "./compiler.js";
import { textOf } from "./nesting.js";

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
}

/** Ends a value that getters make up without end, which is no cycle. */
const MAX_DEPTH = 1_000_000;

const writeFor = /* @__PURE__ */ cachePlans(
  ["as", "keys", "rename", "verbatim", "tokens", "unknownKeys", "codegen"],
  (settings) => new WriterCompiler(settings).compile(),
);

/** Writes a value as JSON text, in the form that its shape reads. A value that does not fit is a `TypeError`. */
export function encode<const As extends Template | undefined = undefined>(
  value: NoInfer<Infer<As>>,
  options?: EncodeOptions<As>,
): string {
  return textOf(writeFor(options), value, MAX_DEPTH);
}
