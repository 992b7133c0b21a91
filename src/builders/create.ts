import { reshape } from "../decode/calls.js";
import { DecodeError } from "../errors.js";
import { DEFINITION, type Definition } from "../shape/definition.js";
import type { StandardResult } from "../shape/standard.js";
import type { Shape } from "../shape/types.js";

/** Makes a definition into a shape, which is also a Standard Schema. */
export function createShape<Made extends Shape>(definition: Definition): Made {
  const validate = (value: unknown): StandardResult<unknown> => {
    try {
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
