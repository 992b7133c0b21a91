// What a snapshot may show of a value that another library's schema has not seen yet. The snapshot has the type of
// the schema's output, so input of another type must wait.
import { allPartsOf, alternativesOf, partsOf } from "../shape/foreign-parts.js";
import type { StandardSchema } from "../shape/standard.js";

/** Whether the schema converts nothing, and has no union of containers, whose tag might not have come. */
export function keepsTypes(schema: StandardSchema): boolean {
  const isContainer = (one: StandardSchema): boolean =>
    alternativesOf(one).some((end) => partsOf(end).kind === "container");
  return allPartsOf(schema).every(({ kind, inner }) =>
    kind === "wrapper"
      ? inner.filter(isContainer).length <= 1
      : kind !== "codec" && kind !== "transform" && kind !== "unknown",
  );
}

/** Whether a partial string may be shown at a path. It may not where the schema takes only certain strings. */
export function takesAnyText(schema: StandardSchema, path: readonly (string | number)[]): boolean {
  const alternatives = alternativesOf(schema).map(partsOf);
  if (path.length === 0) return alternatives.some(({ kind }) => kind === "text" || kind === "any");
  return alternatives.some(({ kind, memberAt }) => {
    const member = memberAt(path[0]);
    return member ? takesAnyText(member, path.slice(1)) : kind === "any" || kind === "container";
  });
}
