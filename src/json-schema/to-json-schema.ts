import type { KeyConversion } from "../keys/convert.js";
import { propertyOf } from "../objects.js";
import { checkChoice, checkNames } from "../options/checks.js";
import { toSettings } from "../options/settings.js";
import type { Path } from "../path/parse.js";
import { namingFor } from "../plan/wire-naming.js";
import { resolve } from "../shape/resolve.js";
import type { Template, UnknownKeys } from "../shape/types.js";
import { SchemaConverter } from "./converter.js";
import { type JsonSchema, type JsonSchemaTarget, TARGETS } from "./keywords.js";

/** The options of `toJsonSchema`. Those for keys mean what they do in `encode`. */
export interface JsonSchemaOptions {
  /** The style of the keys on the wire, or a function that converts one. */
  keys?: KeyConversion | undefined;
  /** The decoder's table of new names by wire name, which is applied backwards. */
  rename?: Readonly<Record<string, string>> | undefined;
  /** A path, or a list of paths, below which keys stay as they are declared. */
  verbatim?: string | readonly Path[] | undefined;
  /** `"reject"` forbids the keys that an object does not declare, unless it has a setting of its own. */
  unknownKeys?: UnknownKeys | undefined;
  /** Default `"draft-2020-12"`. */
  target?: JsonSchemaTarget | undefined;
}

const OPTION_NAMES = ["keys", "rename", "verbatim", "unknownKeys", "target"] as const;

const META_SCHEMAS: Record<JsonSchemaTarget, JsonSchema> = {
  "draft-2020-12": { $schema: "https://json-schema.org/draft/2020-12/schema" },
  "draft-07": { $schema: "http://json-schema.org/draft-07/schema#" },
  "openapi-3.0": {},
};

export function jsonSchemaOf(shape: Template, options: JsonSchemaOptions, side: "input" | "output"): JsonSchema {
  checkNames(options, OPTION_NAMES);
  const [keys, rename, verbatim, unknownKeys, given] = OPTION_NAMES.map((name) => propertyOf(options, name));
  const target = (checkChoice("target", given, TARGETS) ?? "draft-2020-12") as JsonSchemaTarget;
  // On the wire "intern" is the same as "keep", which needs no token table.
  const named = { keys, rename, verbatim, unknownKeys: unknownKeys === "intern" ? "keep" : unknownKeys };
  const naming = namingFor(toSettings(named as JsonSchemaOptions, OPTION_NAMES));
  return { ...META_SCHEMAS[target], ...new SchemaConverter(naming, target, side).convert(resolve(shape, naming)) };
}

/** The JSON Schema of the documents that a shape or template reads. */
export function toJsonSchema(shape: Template, options: JsonSchemaOptions = {}): Record<string, unknown> {
  return jsonSchemaOf(shape, options, "input");
}
