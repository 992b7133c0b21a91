// Writers for unions and `s.choose`. The decoder picks a member from the JSON text; these must infer it from the value.
import { listValues, quote } from "../errors.js";
import { MAX_LAYERS, rejectEndlessShape } from "../shape/recursion.js";
import type { Tag } from "../shape/resolved.js";
import type { Template } from "../shape/types.js";
import { memberOf } from "./copiers.js";
import { reject, rejectMissing, rejectValue, runHook, type Step, type WriteFrame } from "./frame.js";
import { heldIn, variantName } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

/** The indexes of the writers that a value suits best, if it suits any. */
function bestOf(writers: Writer[], value: unknown, parent: WriteFrame): number[] {
  const fits = writers.map((writer) => writer.fit(value, parent));
  const best = Math.max(Fit.Flawed, ...fits);
  return [...fits.keys()].filter((index) => fits[index] === best);
}

const fitOfAny =
  (writers: Writer[]): Writer["fit"] =>
  (value, parent) =>
    Math.max(Fit.No, ...writers.map((writer) => writer.fit(value, parent)));

export function unionWriter(members: Writer[]): Writer {
  const expected = members.map((member) => member.expected).join(" or ");
  const write: Writer["write"] = (value, step, parent) => {
    let chosen: Writer | undefined;
    let best = Fit.No;
    for (let index = 0; index < members.length && best < Fit.Exact; index++) {
      const fit = members[index].fit(value, parent);
      if (fit <= best) continue;
      chosen = members[index];
      best = fit;
    }
    return chosen === undefined ? rejectValue(expected, value, step, parent) : chosen.write(value, step, parent);
  };
  return { expected, write, fit: fitOfAny(members) };
}

/** `variants` has a writer for each of `tags`. */
export function taggedWriter(field: string, tags: Tag[], variants: Writer[]): Writer {
  const byName = new Map(tags.map(({ name }, index) => [name, variants[index]]));

  function search(value: unknown, step: Step, parent: WriteFrame): Writer {
    const best = bestOf(variants, value, parent);
    if (best.length === 1) return variants[best[0]];
    if (best.length > 1) {
      const names = listValues(best.map((index) => tags[index].name ?? "other"));
      const advice = `Give it the tag ${quote(field)}.`;
      return reject(`The value fits several variants (${names})`, step, parent, advice);
    }
    if (typeof value !== "object" || value === null || Array.isArray(value) || tags.length === 0) {
      return rejectValue("an object", value, step, parent);
    }
    const held = heldIn(value, tags[0]);
    if (held === undefined) return reject(`The tag ${quote(field)} is missing from the object`, step, parent);
    if (tags[0].known.includes(variantName(held) as string)) {
      return reject(`The value does not fit the variant ${listValues([held])}`, step, parent);
    }
    return rejectValue(`one of ${listValues(tags[0].known)}`, held, field, parent.enter(step, value, search));
  }

  const write: Writer["write"] = (value, step, parent) => {
    const named = byName.get(variantName(memberOf(Object(value), field)));
    const variant = named?.fit(value, parent) === Fit.Tagged ? named : search(value, step, parent);
    return variant.write(value, step, parent);
  };
  return { expected: "an object", write, fit: fitOfAny(variants) };
}

export function chooseWriter(pick: (value: unknown) => Template, writerOf: (template: Template) => Writer): Writer {
  let layers = 0;

  const write: Writer["write"] = (value, step, parent) => {
    if (value === undefined) rejectMissing(step, parent);
    const template = runHook("The function of s.choose()", pick, value, step, parent);
    if (!template) reject("The function of s.choose() found no shape for the value", step, parent);
    return writerOf(template).write(value, undefined, parent.enter(step, value, pick));
  };

  const fit: Writer["fit"] = (value, parent) => {
    let template: Template;
    try {
      template = pick(value);
    } catch {
      return Fit.Flawed;
    }
    try {
      if (++layers > MAX_LAYERS) rejectEndlessShape();
      return template ? writerOf(template).fit(value, parent) : Fit.No;
    } finally {
      layers--;
    }
  };
  return { expected: "any value", write, fit };
}
