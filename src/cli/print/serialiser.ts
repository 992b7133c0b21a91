import { Unwritable } from "../../encode/frame.js";
import { textOf } from "../../encode/nesting.js";
import { EVERYWHERE, PlainWriter, type Region } from "../../encode/plain.js";
import type { KeyFilter } from "../../kernel/copy-engine.js";
import { getOrCreate } from "../../objects.js";
import type { Settings } from "../../options/settings.js";
import { Failure, Status } from "../messages/failure.js";

/** What a filter keeps of a value. */
function regionOf(filter: KeyFilter | null, known: Map<KeyFilter, Region>): Region {
  if (filter === null) return EVERYWHERE;
  return getOrCreate(known, filter, () => ({
    ...EVERYWHERE,
    below(step) {
      const inner = typeof step === "number" ? filter.item(step) : filter.below({ wire: step, text: step });
      return inner === undefined ? undefined : regionOf(inner, known);
    },
  }));
}

/** Gives a decoded value's compact text, as `encode` writes plain data. */
export function serialiserFor(filter: KeyFilter | null, { codegen }: Settings): (value: unknown) => string {
  const write = new PlainWriter({ wireOf: null, isToken: () => true, codegen }, regionOf(filter, new Map())).writeWhole;
  return (value) => {
    try {
      // The option `limits.depth` has bounded the depth already.
      return textOf(write, value, Infinity);
    } catch (error) {
      if (error instanceof RangeError) {
        const advice = "Print its parts, with a wildcard in --at.";
        throw new Failure(`A result cannot be printed (${error.message}). ${advice}`, Status.BadInput);
      }
      if (!(error instanceof Unwritable)) throw error;
      const { inexpressible, message } = error;
      const problem = inexpressible ? `A result holds ${inexpressible}, which JSON cannot express.` : message;
      throw new Failure(problem, Status.BadInput);
    }
  };
}
