// Checks by the program's own code: another library's schema, and `s.refine`.

import { MAX_ISSUES, printable } from "../errors.js";
import type { Context, Wrapper } from "../model/model.js";
import { INVALID, MISSING } from "../model/no-value.js";
import { isPlainObject } from "../objects.js";
import { describeIssue, stepsOf, type Verdict, validate } from "../shape/foreign.js";
import { passes } from "../shape/refinements.js";
import type { ResolvedOf, Tags } from "../shape/resolved.js";
import { tagEntryIn } from "../shape/tags.js";
import { hook } from "./combinators.js";
import { identity } from "./scalars.js";
import { keepsTypes, takesAnyText } from "./schema-previews.js";

const problemWith = (reason: string): string => `A check refused the value (${reason})`;

export function schemaCheck({ schema, tags }: Pick<ResolvedOf<"check">, "schema" | "tags">): Wrapper {
  const ask = hook("A check", (value) => validate(schema, value)).finish;
  const finish = (input: unknown, context: Context): unknown => {
    const verdict = ask(input, context) as Verdict | typeof INVALID;
    if (verdict === INVALID) return verdict;
    const { value, issues } = verdict;
    if (!issues) return tags.length === 0 ? value : restoreTags(value, input, tags);
    const details = Array.from(issues)
      .slice(0, MAX_ISSUES)
      .map((issue) => ({
        problem: problemWith(printable(`${issue.message}`, 160)),
        // Our own messages quote the value, and advise the programmer.
        publicMessage: schema["~standard"].vendor === "decant-json" ? undefined : `${issue.message}`,
        steps: stepsOf(issue),
      }));
    const problem = problemWith(describeIssue(issues[0]));
    const areStepsConverted = context.settings.convert !== null;
    return context.reportIssue({ code: "INVALID", problem, details, areStepsConverted, cause: issues });
  };
  let isShown: boolean | undefined;
  const preview = (value: unknown): unknown => {
    isShown ??= keepsTypes(schema);
    return isShown ? value : MISSING;
  };
  return { operation: { kind: "schema", takesAnyText: (path) => takesAnyText(schema, path) }, finish, preview };
}

/** A schema drops the keys that it does not declare, so a plain object that it gives regains its tags. */
function restoreTags(output: unknown, input: unknown, tags: Tags): unknown {
  if (!isPlainObject(output)) return output;
  const lost = tags.filter((tag) => tagEntryIn(output, tag) === undefined);
  const entries = lost.map((tag) => [tag.field, tagEntryIn(input as object, tag)?.[1]]);
  return lost.length === 0 ? output : { ...Object.fromEntries(entries), ...output };
}

export function refinement(shape: ResolvedOf<"refine">): Wrapper {
  const ask = hook("A refinement", (value) => passes(shape, value)).finish;
  const problem = printable(shape.message, 160);
  const finish = (value: unknown, context: Context): unknown => {
    const hasPassed = ask(value, context);
    if (hasPassed === INVALID) return hasPassed;
    return hasPassed ? value : context.reportIssue({ code: "INVALID", problem, publicMessage: shape.message });
  };
  return { operation: { kind: "refinement" }, finish, preview: identity };
}
