// The parts of another library's schema that an adapter has compiled into shapes. That library runs them backwards.
import { unlessThrown } from "../objects.js";
import { describeIssue, type Verdict, verdictOf } from "../shape/foreign.js";
import type { ResolvedOf } from "../shape/resolved.js";
import { hasProperties } from "./collections.js";
import { reject, rejectMissing, runHook } from "./frame.js";
import { heldIn } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

export function delegateWriter(inner: Writer, { delegate: { check }, tags }: ResolvedOf<"delegate">): Writer {
  if (check === null) return inner;
  const { accepts, reverse, dropsTag } = check;
  const dropped = tags.filter((tag) => dropsTag(tag.field));

  function reverseWithTags(value: unknown): Verdict {
    const verdict = verdictOf(reverse(value));
    if (dropped.length === 0 || !hasProperties(verdict.value)) return verdict;
    const held = Object.fromEntries(dropped.map((tag) => [tag.field, heldIn(value, tag)]));
    return { ...verdict, value: { ...held, ...verdict.value } };
  }

  const write: Writer["write"] = (value, step, parent) => {
    if (accepts?.(value)) return inner.write(value, step, parent);
    parent.draft.hasRunHooks = true;
    const { value: back, issues } = runHook("A check", reverseWithTags, value, step, parent);
    if (issues && value === undefined) rejectMissing(step, parent);
    if (issues) {
      reject(`A check refused the value (${describeIssue(issues[0])})`, step, parent, undefined, { cause: issues });
    }
    return typeof back === "object" && back !== null
      ? inner.write(back, undefined, parent.enter(step, value, write))
      : inner.write(back, step, parent);
  };
  const fit: Writer["fit"] = (value, parent) => {
    const verdict = unlessThrown(() => reverseWithTags(value));
    if (verdict && !verdict.issues) return inner.fit(verdict.value, parent);
    return Math.min(Fit.Flawed, inner.fit(value, parent));
  };
  return { expected: inner.expected, write, fit };
}
