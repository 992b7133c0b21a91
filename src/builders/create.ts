import { reshape } from "../decode/calls.js";
import { DecodeError } from "../errors.js";
import { copyData } from "../objects.js";
import { DEFINITION, type Definition } from "../shape/definition.js";
import { presenceOf } from "../shape/presence.js";
import { type ResolveSettings, resolve } from "../shape/resolve.js";
import type { StandardResult } from "../shape/standard.js";
import { VERBATIM_KEYS } from "../shape/tags.js";
import type { Shape } from "../shape/types.js";

const NO_SETTINGS: ResolveSettings = { unknownKeys: undefined, keys: VERBATIM_KEYS, marked: null };

/** Makes a definition into a shape, which is also a Standard Schema. */
export function createShape<Made extends Shape>(definition: Definition): Made {
  const validate = (value: unknown): StandardResult<unknown> => {
    try {
      // Other libraries pass `undefined` for a field that is missing.
      if (value === undefined && !presenceOf(resolve(shape, NO_SETTINGS)).isRequired) {
        return { value: reshape({}, { as: { shape } }).shape };
      }
      return { value: reshape(value, { as: shape, errors: "all" }) };
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return { issues: error.issues.map(({ message, path, field }) => ({ message, path: path.concat(field ?? []) })) };
    }
  };
  const shape: Shape = {
    [DEFINITION]: definition,
    "~standard": { version: 1, vendor: "decant-json", validate },
  } as Shape;
  return shape as Made;
}

/** A default as a function that gives each result a copy of its own. */
export function makerOf(given: unknown): (() => unknown) | undefined {
  if (given === undefined || typeof given === "function") return given as (() => unknown) | undefined;
  const original = copyData(given);
  return () => copyData(original);
}
