import { throwIfAborted } from "../errors.js";
import type { Plan } from "../model/model.js";
import { safeCallOptions } from "../options/per-call.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { CallOptions, Input, Options } from "../options/types.js";
import { decodeWhole } from "../parse/whole-text.js";
import { compilePlans, type Plans } from "../plan/plan.js";
import { cachePlans } from "../plan/plan-cache.js";
import type { Decoded, Exact, NoOptions, Reshaped } from "./result-types.js";
import { Walker } from "./walker.js";

/** Checks the options, and gives their plans. */
export const plansFor: (options: Options | undefined) => Plans = /* @__PURE__ */ cachePlans(
  DECODE_OPTIONS,
  compilePlans,
);

export function reshapeWith(plan: Plan, value: unknown, call: CallOptions | undefined): unknown {
  throwIfAborted(call?.signal);
  const walker = new Walker(plan, call?.onError, false);
  walker.read(value);
  return walker.context.result();
}

/** Decodes JSON text or bytes in one pass. With no options it gives just what `JSON.parse` gives. */
export function decode<const Given extends Options = NoOptions>(input: Input, options?: Exact<Given>): Decoded<Given> {
  return decodeWhole(plansFor(options).whole, input, safeCallOptions(options)) as Decoded<Given>;
}

/** Gives what `decode` would, from a value that is already parsed. The value is not changed. */
export function reshape<const Given extends Options = NoOptions>(
  value: unknown,
  options?: Exact<Given>,
): Reshaped<Given> {
  return reshapeWith(plansFor(options).whole, value, safeCallOptions(options)) as Reshaped<Given>;
}
