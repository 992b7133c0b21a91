import type { $ZodType } from "zod/v4/core";
import * as s from "../builders/s.js";
import { describeValue } from "../errors.js";
import { KEY_STYLES, type KeyStyle } from "../keys/convert.js";
import { checkChoice, checkNames } from "../options/checks.js";
import type { Shape } from "../shape/types.js";
import { isAsync, rejectDefinedAsyncParts } from "./async.js";
import { Converter } from "./converter.js";
import { Renamer } from "./renamer.js";
import { rejectAsync } from "./run.js";
import { isEndless, isSchema, mayContain } from "./schemas.js";
import type { FromZodOptions, ZodShape } from "./types.js";

export type { ConvertedOutput, FromZodOptions, ZodShape } from "./types.js";

/**
 * Compiles a zod 4 schema, classic or mini, into a shape that accepts and gives what the schema does. With `keys`, the
 * fields of its objects get converted names, and `encode` writes the schema's own names back.
 */
export function fromZod<Schema extends $ZodType, const Style extends KeyStyle | undefined = undefined>(
  schema: Schema,
  options: FromZodOptions<Style> = {},
): ZodShape<Schema, NoInfer<Style>> {
  if (!isSchema(schema)) {
    const advice = "~standard" in Object(schema) ? " Use zod 3 and other Standard Schemas through s.check()." : "";
    throw new TypeError(`fromZod() takes a zod 4 schema, not ${describeValue(schema)}.${advice}`);
  }
  checkNames(options, ["keys"]);
  const style = checkChoice("keys", Object.hasOwn(options, "keys") ? options.keys : undefined, KEY_STYLES);
  rejectDefinedAsyncParts(schema);
  // A getter in the schema may refer to one that is not defined yet.
  const convert = (): Shape => {
    const hasNoEnd = isEndless(schema);
    if (!hasNoEnd && mayContain(schema, isAsync)) rejectAsync();
    return new Converter(style && new Renamer(style, hasNoEnd), hasNoEnd).root(schema);
  };
  return s.lazy(convert) as ZodShape<Schema, Style>;
}
