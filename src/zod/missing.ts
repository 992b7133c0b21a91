// What zod does about a field that is missing.
import { $ZodObject } from "zod/v4/core";
import { defineOwn, propertyOf } from "../objects.js";
import { anything, parse, type Result, type Step, success } from "./run.js";
import { classOf, defOf, hasConstantCatch, innerOf, refusesUndefined, type Schema, unwrap } from "./schemas.js";

export type Missing =
  | { kind: "refused" | "absent" }
  | { kind: "default"; make: () => unknown }
  /** The result depends on user callbacks, so zod is asked each time. */
  | { kind: "computed" };

/** An object schema with only one field. Its answer for `{}` is zod's rule for that field, in any version of zod. */
const objectWith = (name: string, field: Schema): Schema =>
  new $ZodObject({ type: "object", shape: { [name]: field } });

export const parseMissing = (name: string, field: Schema): Result => parse(objectWith(name, field), {});

/** Early versions of zod 4 let any field be missing if its schema takes `undefined`. */
const requiresKeys = (): boolean => parseMissing("field", anything()).issues !== undefined;

export function missingOf(schema: Schema): Missing {
  if (propertyOf(schema._zod, "optin") === undefined) {
    return { kind: refusesUndefined(schema) || requiresKeys() ? "refused" : "computed" };
  }
  const wrapper = unwrap(schema, ["Nullable", "Lazy"]);
  const def = defOf(wrapper);
  if (def.checks?.length) return { kind: "computed" };
  switch (classOf(wrapper)) {
    case "Optional": {
      const inner = innerOf(wrapper);
      return {
        kind:
          propertyOf(inner._zod, "optin") === undefined || missingOf(inner).kind === "absent" ? "absent" : "computed",
      };
    }
    case "Default":
      return { kind: "default", make: () => def.defaultValue };
    case "Catch": {
      const isConstant = hasConstantCatch(wrapper) && def.catchValue() !== undefined;
      return isConstant && refusesUndefined(def.innerType)
        ? { kind: "default", make: def.catchValue }
        : { kind: "computed" };
    }
    default:
      return { kind: "computed" };
  }
}

/** Whether the schema has a custom error message that would apply to a missing value. */
export function hasMissingMessage(schema: Schema): boolean {
  const inner = unwrap(schema, ["Nullable", "Readonly", "Lazy"]);
  const def = defOf(inner);
  if (def.error) return true;
  const first = def.type === "pipe" ? def.in : def.type === "lazy" ? undefined : def.innerType;
  return first !== undefined && hasMissingMessage(first);
}

/** A field whose `Missing` is computed. */
export interface ComputedField {
  name: string;
  wire: string;
  schema: Schema;
  rename(value: unknown): unknown;
}

/** Asks zod about each of these fields that a finished object lacks. `names` has all its fields, in order. */
export function computedFieldsStep(names: string[], computed: ComputedField[]): Step {
  const probes = computed.map((field) => ({ ...field, probe: objectWith(field.wire, field.schema) }));
  function forward(value: unknown): Result {
    const object = value as Record<string, unknown>;
    let hasGrown = false;
    const issues = probes.flatMap(({ name, wire, probe, rename }) => {
      if (Object.hasOwn(object, name)) return [];
      const result = parse(probe, {});
      if (result.issues) return result.issues;
      const made = result.value as Record<string, unknown>;
      if (Object.hasOwn(made, wire)) {
        defineOwn(object, name, rename(made[wire]));
        hasGrown = true;
      }
      return [];
    });
    if (issues.length > 0) return { issues };
    if (!hasGrown) return success(object);
    const inOrder = names.filter((name) => Object.hasOwn(object, name)).map((name) => [name, undefined]);
    return success({ ...Object.fromEntries(inOrder), ...object });
  }
  return { forward, backward: success };
}
