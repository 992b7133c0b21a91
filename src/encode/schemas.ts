// Other libraries' schemas. A Standard Schema only goes forwards, so a value is written as it is, and only if the
// schema would read that text as the same value.
import { describeIssue } from "../shape/foreign.js";
import type { ResolvedOf } from "../shape/resolved.js";
import type { StandardResult } from "../shape/standard.js";
import { impliedTag } from "../shape/tags.js";
import { hasProperties } from "./collections.js";
import { textOf } from "./nesting.js";
import { type Place, refuse, refuseMissing, runHook, type Step, type Write } from "./place.js";
import { heldIn, selects } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

const ADVICE = "If the schema changes its input, use s.transform() with encode.";

/** `write` writes plain data, and `writeAsNamed` does so without converting keys. */
export function schemaWriter({ schema, tags }: ResolvedOf<"check">, write: Write, writeAsNamed: Write): Writer {
  const jsonOf = (value: unknown, step: Step, parent: Place): string =>
    textOf(writeAsNamed, value, parent.draft.mostDepth, step, parent);

  function ask(value: unknown, step: Step, parent: Place): StandardResult<unknown> {
    const result = runHook("A check", (given) => schema["~standard"].validate(given), value, step, parent);
    if (!("then" in result)) return result;
    result.then(undefined, () => {});
    return refuse("A check threw, or is async,", step, parent);
  }

  /** What the schema gives for the value or, where it takes only the text of a `Date` or the like, for that. */
  function reread(value: unknown, step: Step, parent: Place): StandardResult<unknown> {
    const direct = ask(value, step, parent);
    if (!direct.issues || typeof value !== "object") return direct;
    return ask(JSON.parse(jsonOf(value, step, parent)), step, parent);
  }

  const areSame = (one: unknown, other: unknown, step: Step, parent: Place): boolean =>
    Object.is(one, other) || (other !== undefined && jsonOf(one, step, parent) === jsonOf(other, step, parent));

  /** A schema may drop the tag with the other keys that it does not know. */
  function withTags(value: unknown, step: Step, parent: Place): unknown {
    const lost = hasProperties(value) ? tags.filter((tag) => heldIn(value, tag) === undefined) : [];
    const pairs = lost.map(({ field, name }) => [
      field,
      name === undefined ? refuse("The schema of `other` did not keep the tag", step, parent) : impliedTag(name),
    ]);
    return lost.length === 0 ? value : { ...Object.fromEntries(pairs), ...(value as object) };
  }

  return {
    expected: "what the schema gives",
    write(value, step, parent) {
      if (value === undefined) refuseMissing(step, parent);
      const read = reread(value, step, parent);
      if (read.issues) {
        const problem = `A check refused the value (${describeIssue(read.issues[0])})`;
        return refuse(problem, step, parent, ADVICE, { cause: read.issues });
      }
      // A schema that only tidies, by dropping keys or trimming, leaves its own result alone.
      if (!areSame(value, read.value, step, parent)) {
        const again = read.value === undefined ? undefined : reread(read.value, step, parent);
        if (again === undefined || again.issues || !areSame(read.value, again.value, step, parent)) {
          refuse("A check would read the value back as another", step, parent, ADVICE);
        }
      }
      return write(withTags(read.value, step, parent), step, parent);
    },
    fit(value, parent) {
      const held = tags.map((tag) => heldIn(value, tag));
      if (tags.some((tag, at) => held[at] !== undefined && !selects(held[at], tag))) return Fit.No;
      if (tags.length > 0 && !held.includes(undefined)) return Fit.Tagged;
      return reread(value, undefined, parent).issues ? Fit.No : Fit.Loose;
    },
  };
}
