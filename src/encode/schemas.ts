// Writers for other libraries' schemas. A Standard Schema has no inverse, so a value is written through the reverse of
// a zod codec, or else unchanged, and only if the schema would decode that text to the same value.

import { unlessThrown, withoutPrototype } from "../objects.js";
import {
  describeIssue,
  isThenable,
  type Verdict,
  validate,
  verdictOf,
  type ZodInternals,
  type ZodPayload,
  type ZodSchema,
} from "../shape/foreign.js";
import { allPartsOf, alternativesOf, partsOf } from "../shape/foreign-parts.js";
import { onUse } from "../shape/recursion.js";
import type { ResolvedOf } from "../shape/resolved.js";
import type { StandardSchema } from "../shape/standard.js";
import { impliedTag } from "../shape/tags.js";
import { hasProperties } from "./collections.js";
import { reject, rejectMissing, runHook, type Step, type Write, type WriteFrame } from "./frame.js";
import { textOf } from "./nesting.js";
import { heldIn, selects } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

const ADVICE = "If the schema changes its input, use a zod codec, or s.transform() with encode.";

/** zod's `encode`, which the schemas of zod/mini lack as a method. It throws at a transform that has no reverse. */
function reverse(schema: ZodSchema, value: unknown): ZodPayload {
  return (schema._zod as ZodInternals).run({ value, issues: [] }, { direction: "backward", async: false });
}

/**
 * Whether a one-way transform takes its own part of the value as input. It may have removed something, such as a prefix,
 * that writing would not restore. One that made a `Date` of text does not take the `Date`.
 */
function hidesInput(schema: StandardSchema, value: unknown): boolean {
  return alternativesOf(schema).some((one) => {
    const { kind, inner, memberAt } = partsOf(one);
    if (kind === "transform") return unlessThrown(() => !validate(one, value).issues) ?? false;
    if (kind !== "container") return inner.some((part) => hidesInput(part, value));
    return Object.entries(Object(value) === value ? (value as object) : {}).some(([key, held]) => {
      const member = memberAt(key);
      return member !== undefined && held !== undefined && hidesInput(member, held);
    });
  });
}

/** `write` writes plain data, and `writeAsNamed` does so without converting keys. */
export function schemaWriter({ schema, tags }: ResolvedOf<"check">, write: Write, writeAsNamed: Write): Writer {
  const jsonOf = (value: unknown, step: Step, parent: WriteFrame): string =>
    textOf(writeAsNamed, value, parent.draft.maxDepth, step, parent);

  const kinds = onUse(() => new Set(allPartsOf(schema).map(({ kind }) => kind)));

  function ask(value: unknown, step: Step, parent: WriteFrame): Verdict {
    const result = runHook("A check", (given) => schema["~standard"].validate(given), value, step, parent);
    if (!isThenable(result)) return verdictOf(result);
    result.then(undefined, () => {});
    return reject("A check threw, or is async,", step, parent);
  }

  /** Validates the value. If an object fails, tries its JSON form, since the schema may accept only a `Date`'s text. */
  function reread(value: unknown, step: Step, parent: WriteFrame): Verdict {
    const direct = ask(value, step, parent);
    if (!direct.issues || typeof value !== "object") return direct;
    return ask(JSON.parse(jsonOf(value, step, parent)), step, parent);
  }

  const areSame = (one: unknown, other: unknown, step: Step, parent: WriteFrame): boolean =>
    Object.is(one, other) || (other !== undefined && jsonOf(one, step, parent) === jsonOf(other, step, parent));

  /** A schema may drop the tag with the other keys that it does not know. */
  function withTags(value: unknown, step: Step, parent: WriteFrame): unknown {
    const lost = hasProperties(value) ? tags.filter((tag) => heldIn(value, tag) === undefined) : [];
    const pairs = lost.map(({ field, name }) => [
      field,
      name === undefined ? reject("The schema of `other` did not keep the tag", step, parent) : impliedTag(name),
    ]);
    return lost.length === 0 ? value : { ...Object.fromEntries(pairs), ...(value as object) };
  }

  /** The input from which a schema with a codec gives the value. */
  function inputFor(value: unknown, step: Step, parent: WriteFrame): unknown {
    const input = runHook(
      "The reverse of a schema with a codec",
      (given) => reverse(schema, given),
      value,
      step,
      parent,
    );
    if (input.issues.length > 0) {
      const { code, message = code, path } = withoutPrototype(input.issues[0]);
      const problem = `A check refused the value (${describeIssue({ message, path })})`;
      return reject(problem, step, parent, undefined, { cause: input.issues });
    }
    const read = ask(input.value, step, parent);
    if (read.issues) return reject("A check would refuse what its codec wrote", step, parent);
    return input.value;
  }

  return {
    expected: "what the schema gives",
    write(value, step, parent) {
      if (value === undefined) rejectMissing(step, parent);
      if (kinds().has("codec")) return write(withTags(inputFor(value, step, parent), step, parent), step, parent);
      const read = reread(value, step, parent);
      if (read.issues) {
        const problem = `A check refused the value (${describeIssue(read.issues[0])})`;
        return reject(problem, step, parent, ADVICE, { cause: read.issues });
      }
      // Allow a schema that only normalises, by dropping keys or trimming: it is idempotent.
      if (!areSame(value, read.value, step, parent)) {
        const again = read.value === undefined ? undefined : reread(read.value, step, parent);
        if (again === undefined || again.issues || !areSame(read.value, again.value, step, parent)) {
          reject("A check would read the value back as another", step, parent, ADVICE);
        }
      }
      if (kinds().has("transform") && hidesInput(schema, value)) {
        reject("A check has a transform with no way back", step, parent, ADVICE);
      }
      return write(withTags(read.value, step, parent), step, parent);
    },
    fit(value, parent) {
      const held = tags.map((tag) => heldIn(value, tag));
      if (tags.some((tag, at) => held[at] !== undefined && !selects(held[at], tag))) return Fit.No;
      if (tags.length > 0 && !held.includes(undefined)) return Fit.Tagged;
      if (kinds().has("codec"))
        return unlessThrown(() => reverse(schema, value).issues.length === 0) ? Fit.Loose : Fit.No;
      return reread(value, undefined, parent).issues ? Fit.No : Fit.Loose;
    },
  };
}
