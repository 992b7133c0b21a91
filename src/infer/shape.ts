import * as s from "../builders/s.js";
import { toSettings } from "../options/settings.js";
import { TEXT_OPTIONS } from "../options/table.js";
import type { TextOptions } from "../options/types.js";
import type { Shape } from "../shape/types.js";
import { type Builders, build } from "./build.js";
import { FieldNames } from "./field-names.js";
import type { Type } from "./type.js";

const ANY_JSON: Shape = s.lazy(() =>
  s.nullable(s.union([s.string(), s.number(), s.boolean(), s.array(ANY_JSON), s.record(ANY_JSON)])),
);

const SCALARS = {
  string: s.string,
  date: s.date,
  number: s.number,
  int: s.int,
  bigint: s.bigint,
  boolean: s.boolean,
  any: s.any,
};

const WRAPPERS: Record<string, (inner: Shape) => Shape> = {
  array: s.array,
  record: s.record,
  nullable: s.nullable,
  optional: s.optional,
};

const LIVE: Builders<Shape> = {
  scalar: (kind) => SCALARS[kind](),
  literal: s.literal,
  wrap: (builder, inner) => WRAPPERS[builder](inner),
  from: s.from,
  union: s.union,
  object: (fields) => s.object(Object.fromEntries(fields)),
  tagged: (field, variants) => s.tagged(field, Object.fromEntries(variants)),
  textOr: (text, other) => s.choose((value) => (typeof value === "string" ? text : other)),
  json: () => ANY_JSON,
};

/** A type as a shape, for decoding with these `keys` and `rename`. */
export function toShape(type: Type, { keys, rename }: Pick<TextOptions, "keys" | "rename"> = {}): Shape {
  return build(type, new FieldNames(type, toSettings({ keys, rename }, TEXT_OPTIONS)), LIVE, {
    label: "",
    role: "root",
    parent: null,
  });
}
