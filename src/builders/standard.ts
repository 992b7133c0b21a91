// What other libraries see of a shape or a decoder: Standard Schema and Standard JSON Schema.

import { reshape } from "../decode/calls.js";
import { DecodeError, type Issue } from "../errors.js";
import { type JsonSchemaOptions, jsonSchemaOf } from "../json-schema/to-json-schema.js";
import { propertiesOf, propertyOf } from "../objects.js";
import type { Options } from "../options/types.js";
import { presenceOf } from "../shape/presence.js";
import { type ResolveSettings, resolve } from "../shape/resolve.js";
import type { JsonSchemaConverter, StandardResult } from "../shape/standard.js";
import { VERBATIM_KEYS } from "../shape/tags.js";
import type { Shape } from "../shape/types.js";

const NO_SETTINGS: ResolveSettings = { unknownKeys: undefined, keys: VERBATIM_KEYS, marked: null };

/** The options that bear on a value which is already parsed, each of them present. */
export type StandardOptions = Options & {
  [Name in "as" | "at" | "keys" | "rename" | "verbatim" | "unknownKeys"]: Options[Name];
};

function validate(value: unknown, options: StandardOptions): StandardResult<unknown> {
  const { as, at } = options;
  try {
    // Other libraries pass `undefined` for a field that is missing.
    if (value === undefined && as && !at && !presenceOf(resolve(as, NO_SETTINGS)).isRequired) {
      return { value: reshape({}, { as: { as } }).as };
    }
    return { value: reshape(value, options as Options) };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const pathOf = (issue: Issue): Issue["path"] => issue.path.concat(propertyOf(issue, "field") ?? []);
    return { issues: error.issues.map((issue) => ({ message: issue.message, path: pathOf(issue) })) };
  }
}

const asDeclared = (name: string): string => name;

function converterFor(options: StandardOptions, side: "input" | "output"): JsonSchemaConverter["input"] {
  return (given) => {
    const { target, libraryOptions } = propertiesOf(given, ["target", "libraryOptions"]);
    const { as, at, keys, rename, verbatim, unknownKeys } = options;
    if (as === undefined || at !== undefined) {
      throw new TypeError('A decoder has a JSON Schema only with the option "as" and without "at".');
    }
    // A decoder's `keys` is the style that it gives. It takes any style, so its schema has the declared names.
    const own = { keys: keys && asDeclared, rename, verbatim, unknownKeys };
    return jsonSchemaOf(as, { ...own, ...libraryOptions, target } as JsonSchemaOptions, side);
  };
}

export function standardFor(options: StandardOptions): Shape["~standard"] {
  return {
    version: 1,
    vendor: "decant-json",
    validate: (value) => validate(value, options),
    jsonSchema: { input: converterFor(options, "input"), output: converterFor(options, "output") },
  };
}
