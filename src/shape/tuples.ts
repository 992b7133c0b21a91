// Only the items at a tuple's end can be missing.
import { type Definition, ownDefinition } from "./definition.js";
import type { Template } from "./types.js";

export function rejectOptionalItem(index: number): never {
  throw new TypeError(`Item ${index} of s.tuple() is optional, but cannot be missing: a required one follows.`);
}

/** The kinds that are required whatever is inside them. For any other, only the resolved tree can tell. */
const ALWAYS_REQUIRED: ReadonlySet<Definition["kind"] | undefined> = new Set([
  ...(["string", "number", "int", "bigint", "boolean", "date", "enum", "token", "any", "raw"] as const),
  ...(["array", "tuple", "record", "map", "object", "struct", "keyed", "tagged"] as const),
]);

/** Finds the plain cases when the shape is made. `resolve` finds the rest, such as those behind `s.lazy`. */
export function rejectOptionalGap(members: readonly Template[]): void {
  const definitions = members.map(ownDefinition);
  const lastRequired = definitions.map((one) => ALWAYS_REQUIRED.has(one?.kind)).lastIndexOf(true);
  for (const [index, one] of definitions.slice(0, Math.max(lastRequired, 0)).entries()) {
    if (one?.kind === "optional" && ownDefinition(one.inner)?.kind !== "nullable") rejectOptionalItem(index);
  }
}
