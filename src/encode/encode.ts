import { cachePlans } from "../plan/plan-cache.js";
import type { Infer, Template } from "../shape/types.js";
import { WriterCompiler } from "./compiler.js";
import { Draft, MAX_DEPTH } from "./draft.js";
import { writeText } from "./nesting.js";
import { ENCODE_OPTIONS, type EncodeOptions, optionOf, readIndent } from "./options.js";

const writeFor = /* @__PURE__ */ cachePlans(ENCODE_OPTIONS, (settings) => new WriterCompiler(settings).compile());

/** Writes a value as JSON text, in the form that its shape reads. A value that does not fit is a `TypeError`. */
export function encode<const As extends Template | undefined = undefined>(
  value: NoInfer<Infer<As>>,
  options?: EncodeOptions<As>,
): string {
  const write = writeFor(options);
  return writeText(new Draft(MAX_DEPTH, readIndent(optionOf(options, "indent"))), write, value);
}
