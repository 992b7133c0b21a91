import { copyData } from "../objects.js";
import { DEFINITION, type Definition } from "../shape/definition.js";
import { constantDefaults } from "../shape/presence.js";
import type { Shape } from "../shape/types.js";
import { type StandardOptions, standardFor } from "./standard.js";

/** Makes a definition into a shape, which is also a Standard Schema. */
export function createShape<Made = Shape>(definition: Definition): Made {
  const options: StandardOptions = {
    as: undefined,
    at: undefined,
    keys: undefined,
    rename: undefined,
    verbatim: undefined,
    unknownKeys: undefined,
    errors: "all",
  };
  const shape = { [DEFINITION]: definition, "~standard": standardFor(options) };
  options.as = shape;
  return shape as Shape as Made;
}

/** Turns a default value into a factory that returns a fresh copy. A function is returned as it is. */
export function defaultFactory(given: unknown): (() => unknown) | undefined {
  if (given === undefined || typeof given === "function") return given as (() => unknown) | undefined;
  const original = copyData(given);
  const make = (): unknown => copyData(original);
  constantDefaults.add(make);
  return make;
}
