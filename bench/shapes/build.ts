import { s, type Template } from "../../dist/index.js";
import type { Classes } from "./classes.ts";
import { camel, type Spelling } from "./keys.ts";
import type { ObjectType, ScalarType, Type } from "./type.ts";

/** A library's builders, under the names that decant, zod and valibot share. */
export interface Builders<Schema> {
  scalar(type: ScalarType): Schema;
  object(fields: Record<string, Schema>, type: ObjectType): Schema;
  union(members: Schema[]): Schema;
  array(inner: Schema): Schema;
  record(inner: Schema): Schema;
  nullable(inner: Schema): Schema;
  optional(inner: Schema): Schema;
}

/** Writes a type with a library's builders. */
export function buildSchema<Schema>(builders: Builders<Schema>, type: Type, fieldName: Spelling = camel): Schema {
  const build = (inner: Type) => buildSchema(builders, inner, fieldName);
  switch (type.kind) {
    case "object": {
      const fields = type.fields.map(({ key, type, isOptional }) => [
        fieldName(key),
        isOptional ? builders.optional(build(type)) : build(type),
      ]);
      return builders.object(Object.fromEntries(fields), type);
    }
    case "union":
      return builders.union(type.members.map(build));
    case "array":
    case "record":
    case "nullable":
      return builders[type.kind](build(type.inner));
    default:
      return builders.scalar(type);
  }
}

/** Writes a type as decant's shape. An object that has one of the `classes` becomes its instance. */
export function buildShape(
  type: Type,
  { fieldName, classes }: { fieldName?: Spelling; classes?: Classes } = {},
): Template {
  const builders: Builders<Template> = {
    ...s,
    scalar: ({ kind, stricter }) => stricter?.shape ?? s[kind](),
    object(fields, objectType) {
      const Model = classes?.get(objectType);
      return Model ? s.struct(Model, fields) : s.object(fields);
    },
  };
  return buildSchema(builders, type, fieldName);
}
