// Inspects zod's schemas. Anything not recognised here is delegated to zod, so newer versions of zod stay safe to use.

import { type $ZodCheck, type $ZodType, globalRegistry } from "zod/v4/core";
import { defineProperty, getOrCreate, propertyOf } from "../objects.js";

export type Schema = $ZodType;

/** The parts of zod's definitions that are read. Each class of schema has only some of them. */
export interface Def {
  type: string;
  error: unknown;
  checks: $ZodCheck<never>[] | undefined;
  coerce: boolean | undefined;
  shape: Record<string, Schema>;
  catchall: Schema | undefined;
  element: Schema;
  items: Schema[];
  rest: Schema | null | undefined;
  keyType: Schema;
  valueType: Schema;
  mode: string | undefined;
  partial: boolean | undefined;
  options: Schema[];
  discriminator: string;
  unionFallback: boolean | undefined;
  left: Schema;
  right: Schema;
  innerType: Schema;
  defaultValue: unknown;
  catchValue: () => unknown;
  in: Schema;
  out: Schema;
}

const views = /* @__PURE__ */ new WeakMap<object, Def>();

/** A view of the definition with no prototype. It is no copy, since zod makes some members only when they are read. */
export function defOf({ _zod: { def } }: Schema): Def {
  return getOrCreate(views, def, () => {
    const view: Def = Object.create(null);
    for (const key of Object.getOwnPropertyNames(def))
      defineProperty(view, key, { enumerable: true, get: () => Reflect.get(def, key) });
    return view;
  });
}

export const checksOf = (schema: Schema): $ZodCheck<never>[] => defOf(schema).checks ?? [];

/** The classes that are understood, each with the keys that its definition may have beside the common ones. */
const CLASSES = {
  String: [],
  Number: [],
  NumberFormat: ["check", "format", "abort"],
  Boolean: [],
  Null: [],
  Any: [],
  Unknown: [],
  Never: [],
  Enum: ["entries"],
  Literal: ["values"],
  Array: ["element"],
  Tuple: ["items", "rest"],
  Record: ["keyType", "valueType", "mode", "partial"],
  Object: ["shape", "catchall"],
  Union: ["options"],
  DiscriminatedUnion: ["options", "discriminator", "unionFallback", "inclusive"],
  Intersection: ["left", "right"],
  Optional: ["innerType"],
  ExactOptional: ["innerType"],
  Nullable: ["innerType"],
  NonOptional: ["innerType"],
  Readonly: ["innerType"],
  Default: ["innerType", "defaultValue"],
  Prefault: ["innerType", "defaultValue"],
  Catch: ["innerType", "catchValue"],
  Lazy: ["getter", "_cachedInner"],
  Pipe: ["in", "out"],
  Codec: ["in", "out", "transform", "reverseTransform"],
} satisfies Record<string, string[]>;

const COMMON_KEYS = ["type", "error", "checks"];

export type ClassName = keyof typeof CLASSES | "StringFormat";

/** The schema's class, the same in classic and mini. A subclass, a coercion or an unknown option makes it `undefined`. */
export function classOf(schema: Schema): ClassName | undefined {
  const { traits, def } = schema._zod;
  if (defOf(schema).coerce) return undefined;
  if (traits.has("$ZodStringFormat")) return "StringFormat";
  const [outermost] = traits;
  const name = /^\$?Zod(?:Mini)?(\w+?)(?:JIT)?$/.exec(outermost)?.[1] as keyof typeof CLASSES;
  if (!Object.hasOwn(CLASSES, name)) return undefined;
  const known: string[] = [...COMMON_KEYS, ...CLASSES[name]];
  return Object.keys(def).every((key) => known.includes(key) || key === "coerce") ? name : undefined;
}

/** Whether a schema has neither checks nor a message of its own. */
export const isBare = (schema: Schema): boolean => checksOf(schema).length === 0 && !defOf(schema).error;

/** The keys under which definitions hold one schema, and those under which they hold a list. */
export const CHILD_KEYS = "innerType element rest keyType valueType catchall left right in out".split(" ");
const LIST_KEYS = ["items", "options"];

export const isSchema = (value: unknown): value is Schema =>
  (value as Schema | null | undefined)?._zod?.traits?.has("$ZodType") === true;

/** The schema that a wrapper, such as `optional` or `lazy`, is around. */
export function innerOf(schema: Schema): Schema {
  const def = defOf(schema);
  return def.type === "lazy" ? (schema._zod as unknown as { innerType: Schema }).innerType : def.innerType;
}

export function childrenOf(schema: Schema): Schema[] {
  const def = defOf(schema);
  if (def.type === "lazy") return [innerOf(schema)];
  const held = [...CHILD_KEYS, ...LIST_KEYS].flatMap((key) => def[key as keyof Def]);
  return [...held, ...(def.type === "object" ? Object.values(def.shape) : [])].filter(isSchema);
}

const MAX_SCHEMAS = 50_000;

/** Whether the test may hold for the schema or for any inside it. */
export function mayContain(root: Schema, test: (schema: Schema) => boolean): boolean {
  const found = new Set([root]);
  for (const schema of found) {
    if (found.size > MAX_SCHEMAS || test(schema)) return true;
    for (const child of childrenOf(schema)) found.add(child);
  }
  return false;
}

/** Whether the schema seems infinitely deep, as when a getter creates a new schema on each call. */
export const isEndless = (root: Schema): boolean => mayContain(root, () => false);

/** The schema below any wrappers of these classes that have no checks. */
export function unwrap(schema: Schema, classes: readonly (ClassName | undefined)[]): Schema {
  const seen = new Set<Schema>();
  let inner = schema;
  while (!seen.has(inner) && classes.includes(classOf(inner)) && checksOf(inner).length === 0) {
    seen.add(inner);
    inner = innerOf(inner);
  }
  return inner;
}

const TYPED: (ClassName | undefined)[] = [
  "String",
  "StringFormat",
  "Number",
  "NumberFormat",
  "Boolean",
  "Null",
  "Enum",
  "Array",
  "Tuple",
  "Record",
  "Object",
  "DiscriminatedUnion",
];

/** Whether a schema surely refuses `undefined`. */
export function refusesUndefined(schema: Schema): boolean {
  const inner = unwrap(schema, ["Nullable", "Readonly", "Lazy"]);
  const name = classOf(inner);
  if (name === "Pipe" || name === "Codec") return TYPED.includes(classOf(defOf(inner).in));
  if (name === "Union") return defOf(inner).options.every((option) => TYPED.includes(classOf(option)));
  return TYPED.includes(name) || (name === "Literal" && !propertyOf(inner._zod, "values")?.has(undefined));
}

const BUILT_IN_CHECK =
  /^(?:(?:less|greater)_than|(?:min|max)_length|length_equals|multiple_of|(?:number|string)_format)$/;

/** Whether parsing may call a user callback, which may throw. Defaults and messages do not count. */
export function mayRunProgram(root: Schema): boolean {
  return mayContain(root, (schema) => {
    const name = classOf(schema);
    if (name === undefined || name === "Codec" || (name === "Catch" && !hasConstantCatch(schema))) return true;
    const checks = name === "StringFormat" ? [schema as unknown as $ZodCheck, ...checksOf(schema)] : checksOf(schema);
    return checks.some(({ _zod: { def } }) => !BUILT_IN_CHECK.test(def.check) || Object.hasOwn(def, "fn"));
  });
}

/** Whether `catch` was given a constant. A callback needs the input and zod's issues, which only zod can supply. */
export const hasConstantCatch = (schema: Schema): boolean => Object.hasOwn(defOf(schema).catchValue, "~constantCatch");

export const descriptionOf = (schema: Schema): string | undefined => globalRegistry.get(schema)?.description;
