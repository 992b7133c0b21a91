// Whether a value may be missing, and what then stands in its place.
import { propertyOf, unlessThrown } from "../objects.js";
import { describeIssue, validate, type ZodSchema } from "./foreign.js";
import { passes } from "./refinements.js";
import type { Presence, Resolved } from "./resolved.js";

export const REQUIRED: Presence = { isRequired: true, makeDefault: undefined, recovery: undefined };

/** The functions that only copy a default which was given as a value. */
export const constantDefaults = /* @__PURE__ */ new WeakSet<() => unknown>();

export const optionalWith = (makeDefault: Presence["makeDefault"]): Presence => ({
  isRequired: false,
  makeDefault,
  recovery: undefined,
});

/** Under `s.optional` no schema is asked about a missing value, since `s.optional` has decided. */
export function presenceOf(shape: Resolved, asksSchema = true): Presence {
  switch (shape.kind) {
    case "optional":
      return optionalWith(
        shape.isPartial ? undefined : (shape.makeDefault ?? presenceOf(shape.inner, false).makeDefault),
      );
    case "nullable":
    case "annotated":
      return presenceOf(shape.inner, asksSchema);
    case "fallback":
      return { ...presenceOf(shape.inner, asksSchema), recovery: shape.recovery };
    case "transform": {
      // The function's parameter admits a missing value and its result does not, so it runs for one too.
      const inner = presenceOf(shape.inner, asksSchema);
      const filled = inner.isRequired ? inner : optionalWith(inner.makeDefault ?? (() => undefined));
      return mapReplacement(filled, (value) => shape.apply(value as never));
    }
    case "refine":
      return mapReplacement(presenceOf(shape.inner, asksSchema), (value) => {
        if (value === undefined || passes(shape, value)) return value;
        throw new Error(shape.message);
      });
    case "union": {
      const members = shape.members.map((member) => presenceOf(member, asksSchema));
      const optional = members.filter((member) => !member.isRequired);
      const first = optional.find((member) => member.makeDefault) ?? optional.at(0);
      return first ?? members.find((member) => member.recovery) ?? REQUIRED;
    }
    case "oneOrMany":
      return mapReplacement(presenceOf(shape.one, asksSchema), (value) => [value]);
    case "check":
      return asksSchema ? askSchema(shape.schema) : REQUIRED;
    case "unshaped":
      return optionalWith(undefined);
    case "string":
    case "number":
    case "int":
    case "bigint":
    case "boolean":
    case "date":
    case "enum":
    case "token":
    case "any":
    case "raw":
    case "tag":
    case "array":
    case "tuple":
    case "record":
    case "map":
    case "object":
    case "keyed":
    case "tagged":
    case "choose":
    case "delegate":
      return REQUIRED;
  }
}

/** Passes the default or the fallback's value through a function. */
function mapReplacement(presence: Presence, change: (value: unknown) => unknown): Presence {
  const { isRequired, makeDefault, recovery } = presence;
  const changed = (make: () => unknown) => () => change(make());
  return {
    isRequired,
    makeDefault: makeDefault && changed(makeDefault),
    recovery: recovery && ((makeError) => changed(recovery(makeError))),
  };
}

/** Shows another library's schema `undefined`, to learn whether it takes a missing value and has a default. */
function askSchema(schema: ZodSchema): Presence {
  // zod's own objects go by this mark. Without it, z.coerce.string() would give "undefined".
  const internals = propertyOf(schema, "_zod");
  if (internals !== undefined && propertyOf(internals, "optin") === undefined) return REQUIRED;
  const makeDefault = (): unknown => {
    const { value, issues } = validate(schema, undefined);
    if (issues) throw new Error(describeIssue(issues[0]));
    return value;
  };
  return unlessThrown(() => optionalWith(makeDefault() === undefined ? undefined : makeDefault)) ?? REQUIRED;
}
