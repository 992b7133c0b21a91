import { type Definition, definitionOf } from "../shape/definition.js";
import type { Template } from "../shape/types.js";

/** What a shape says about the field that holds it. */
export interface FieldTraits {
  wires?: readonly string[] | undefined;
  isOptional?: boolean;
  fallback?: (() => unknown) | undefined;
  isTemplate?: boolean;
}

/** No sound shape has this many builders around one value. */
export const MOST_LAYERS = 200;

export function rejectEndlessShape(): never {
  throw new TypeError(
    "A shape contains itself with no end. s.lazy() must return one shared shape, inside a container.",
  );
}

const resolved = new WeakMap<object, Template>();

/** Calls a lazy shape's function once, so that recursion meets the same shape again. */
export function resolveLazy({ resolve }: Extract<Definition, { kind: "lazy" }>): Template {
  const template = resolved.get(resolve) ?? resolve();
  resolved.set(resolve, template);
  return template;
}

export function traitsOf(template: Template, layers = 0): FieldTraits {
  if (layers > MOST_LAYERS) rejectEndlessShape();
  const definition = definitionOf(template);
  const below = (inner: Template): FieldTraits => traitsOf(inner, layers + 1);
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
      const inner = below(definition.inner);
      return { wires: inner.wires, isOptional: true, fallback: definition.fallback ?? inner.fallback };
    }
    case "transform": {
      // The function's parameter admits a missing value, and its result does not, so it runs then too.
      const { wires, isOptional, fallback } = below(definition.inner);
      return isOptional ? { wires, isOptional, fallback: () => definition.apply(fallback?.() as never) } : { wires };
    }
    default:
      return {};
  }
}
