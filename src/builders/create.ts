import { reshape } from "../decode/calls.js";
import { DecodeError } from "../errors.js";
import { copyData } from "../objects.js";
import { traitsOf } from "../plan/field-traits.js";
import { DEFINITION, type Definition } from "../shape/definition.js";
import type { StandardResult } from "../shape/standard.js";
import type { Shape } from "../shape/types.js";
import { readOptions } from "./options.js";

/** Makes a definition into a shape, which is also a Standard Schema. The builder's `rest` may hold the options named. */
export function createShape<Made extends Shape>(
  definition: Definition,
  rest: readonly unknown[] = [],
  names: readonly string[] = [],
): Made {
  const validate = (value: unknown): StandardResult<unknown> => {
    try {
      // Other libraries pass `undefined` for a field that is missing.
      if (value === undefined && traitsOf(shape).mayBeMissing) return { value: reshape({}, { as: { shape } }).shape };
      return { value: reshape(value, { as: shape, errors: "all" }) };
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return { issues: error.issues.map(({ message, path, field }) => ({ message, path: path.concat(field ?? []) })) };
    }
  };
  const shape: Shape = {
    [DEFINITION]: { ...definition, ...readOptions(definition.kind, rest, names) },
    "~standard": { version: 1, vendor: "decant-json", validate },
  } as Shape;
  return shape as Made;
}

/** A default as a function that gives each result a copy of its own. */
export function makerOf(fallback: unknown): (() => unknown) | undefined {
  if (fallback === undefined || typeof fallback === "function") return fallback as (() => unknown) | undefined;
  const original = copyData(fallback);
  return () => copyData(original);
}
