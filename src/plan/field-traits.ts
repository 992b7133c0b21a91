import { recoveryOf } from "../handlers/fallbacks.js";
import { askAboutMissing } from "../handlers/schemas.js";
import type { Recovery } from "../model/model.js";
import { getOrCreate } from "../objects.js";
import { DEFINITION, type Definition, definitionOf } from "../shape/definition.js";
import type { Template } from "../shape/types.js";

/** What a shape says about the field that holds it. */
export interface FieldTraits {
  wires?: readonly string[] | undefined;
  mayBeMissing?: boolean | undefined;
  fallback?: (() => unknown) | undefined;
  /** For a field that is missing and may not be. */
  recovery?: Recovery | undefined;
  isTemplate?: boolean;
}

/** No sound shape has this many builders around one value. */
export const MAX_LAYERS = 200;

export function rejectEndlessShape(): never {
  throw new TypeError(
    "A shape contains itself with no end. s.lazy() must return one shared shape, inside a container.",
  );
}

const resolved = new WeakMap<object, Template>();

/** Calls a lazy shape's function once, so that recursion meets the same shape again. */
export function resolveLazy({ resolve }: Extract<Definition, { kind: "lazy" }>): Template {
  return getOrCreate(resolved, resolve, resolve);
}

/** Under `s.optional`, which has the first word on a missing field, no schema is asked about one. */
export function traitsOf(template: Template, layers = 0, asksSchema = true): FieldTraits {
  if (layers > MAX_LAYERS) rejectEndlessShape();
  const definition = definitionOf(template);
  const below = (inner: Template, asks = asksSchema): FieldTraits => traitsOf(inner, layers + 1, asks);
  switch (definition.kind) {
    case "template":
      return { isTemplate: true };
    case "lazy":
      return below(resolveLazy(definition));
    case "nullable":
      return { ...below(definition.inner), isTemplate: false };
    case "from":
      return { ...below(definition.inner), wires: definition.names };
    case "optional": {
      const inner = below(definition.inner, false);
      const fallback = definition.isPartial ? undefined : (definition.fallback ?? inner.fallback);
      return { wires: inner.wires, mayBeMissing: true, fallback };
    }
    case "fallback":
      return { ...below(definition.inner), isTemplate: false, recovery: recoveryOf(definition) };
    case "transform": {
      // The function's parameter admits a missing value, and its result does not, so it runs then too.
      const { wires, mayBeMissing, fallback, recovery } = below(definition.inner);
      const after = (make?: () => unknown) => () => definition.apply(make?.() as never);
      if (mayBeMissing) return { wires, mayBeMissing, fallback: after(fallback) };
      return { wires, recovery: recovery && ((makeError) => after(recovery(makeError))) };
    }
    case "check": {
      if (!asksSchema) return {};
      // One of our own shapes would compile itself to answer, and may contain this one.
      if (!(DEFINITION in definition.schema)) return askAboutMissing(definition.schema);
      const { mayBeMissing, fallback, recovery } = below(definition.schema);
      return { mayBeMissing, fallback, recovery };
    }
    default:
      return {};
  }
}
