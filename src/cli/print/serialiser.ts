import { Unwritable } from "../../encode/frame.js";
import { textOf } from "../../encode/nesting.js";
import { EVERYWHERE, PlainWriter, type Region } from "../../encode/plain.js";
import type { KeyFilter } from "../../kernel/copy-engine.js";
import { getOrCreate } from "../../objects.js";
import type { Settings } from "../../options/settings.js";
import { Failure, Status } from "../messages/failure.js";
import { childrenOf } from "../select/compact-json.js";

/** Applies a filter to compact JSON. */
function filterText(text: string, filter: KeyFilter | null): string {
  if (filter === null || (text[0] !== "{" && text[0] !== "[")) return text;
  const parts = childrenOf(text).flatMap(({ step, label, text: value }) => {
    const inner = filterBelow(filter, step);
    return inner === undefined ? [] : label + filterText(value, inner);
  });
  return text[0] + parts.join() + text.at(-1);
}

const filterBelow = (filter: KeyFilter, step: string | number): KeyFilter | null | undefined =>
  typeof step === "number" ? filter.item(step) : filter.below({ wire: step, text: step });

/** Gives a decoded value's compact text, as `encode` writes plain data. */
export function serialiserFor(root: KeyFilter | null, { codegen }: Settings): (value: unknown) => string {
  const regions = new Map<KeyFilter, Region>();
  // The encoder can leave out members, but writes `null` for an item. So items are taken out of the text afterwards.
  let dropsItems = false;

  function regionOf(filter: KeyFilter | null): Region {
    if (filter === null) return EVERYWHERE;
    return getOrCreate(regions, filter, () => ({
      ...EVERYWHERE,
      below(step) {
        const inner = filterBelow(filter, step);
        if (typeof step === "string" || (filter.namedItems === 0 && inner !== undefined)) {
          return inner === undefined ? undefined : regionOf(inner);
        }
        dropsItems = true;
        return EVERYWHERE;
      },
    }));
  }

  const write = new PlainWriter({ wireOf: null, isToken: () => true, codegen }, regionOf(root)).writeWhole;
  return (value) => {
    try {
      // The option `limits.depth` has bounded the depth already.
      const text = textOf(write, value, Infinity);
      return dropsItems ? filterText(text, root) : text;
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
