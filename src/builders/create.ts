import { reshape } from "../decode/calls.js";
import { DecodeError } from "../errors.js";
import { traitsOf } from "../plan/field-traits.js";
import { DEFINITION, type Definition } from "../shape/definition.js";
import type { StandardResult } from "../shape/standard.js";
import type { Shape } from "../shape/types.js";

/** Makes a definition into a shape, which is also a Standard Schema. */
export function createShape<Made extends Shape>(definition: Definition): Made {
  const validate = (value: unknown): StandardResult<unknown> => {
    try {
      // Other libraries pass `undefined` for a field that is missing.
      if (value === undefined && traitsOf(shape).isOptional) return { value: reshape({}, { as: { shape } }).shape };
      return { value: reshape(value, { as: shape }) };
    } catch (error) {
      if (error instanceof DecodeError) return { issues: [{ message: error.message, path: error.path }] };
      throw error;
    }
  };
  const shape: Shape = {
    [DEFINITION]: definition,
    "~standard": { version: 1, vendor: "decant-json", validate },
  } as Shape;
  return shape as Made;
}
