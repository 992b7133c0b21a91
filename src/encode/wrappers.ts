// Writers that wrap another writer.
import { printable } from "../errors.js";
import { unlessThrown } from "../objects.js";
import { passes } from "../shape/refinements.js";
import type { ResolvedOf } from "../shape/resolved.js";
import type { Members } from "./copiers.js";
import { reject, rejectMissing, rejectValue, runHook, type Step, type WriteFrame } from "./frame.js";
import { Fit, type Writer } from "./writer.js";

const isObject = (value: unknown): value is Members => typeof value === "object" && value !== null;

const isEmptyArray = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

export function nullableWriter({ expected, write, fit }: Writer): Writer {
  return {
    expected,
    write: (value, step, parent) => (value === null ? null : write(value, step, parent)),
    fit: (value, parent) => (value === null ? Fit.Exact : fit(value, parent)),
  };
}

/** Writes an array of one as its item. */
export function onlyItemWriter({ write, fit }: Writer): Writer {
  const expected = "an array of one item";
  const takes = (value: unknown): value is [unknown] => Array.isArray(value) && value.length === 1;
  return {
    expected,
    write: (value, step, parent) =>
      takes(value) ? write(value[0], 0, parent.enter(step, value, write)) : rejectValue(expected, value, step, parent),
    fit: (value, parent) => (takes(value) ? fit(value[0], parent) : Fit.No),
  };
}

/** A default that the inner shape does not take, such as `null`, stands for a missing field, and is written as one. */
export function optionalWriter({ expected, write, fit }: Writer, shape: ResolvedOf<"optional">): Writer {
  const { makeDefault, replacesNull, isPartial } = shape;
  function isDefaultForMissing(value: unknown, step: Step, parent: WriteFrame): boolean {
    if (makeDefault === undefined || (isObject(value) && !isEmptyArray(value))) return false;
    if (fit(value, parent) > Fit.Flawed) return false;
    const usual = runHook("A default", makeDefault, undefined, step, parent);
    return isObject(value) ? isEmptyArray(usual) : Object.is(usual, value);
  }
  return {
    expected,
    write(value, step, parent) {
      if (value === undefined) return undefined;
      if (isDefaultForMissing(value, step, parent)) return replacesNull ? null : undefined;
      const copy = write(value, step, parent);
      // Here a missing field has no default, so leaving the value out would lose it.
      return copy === undefined && isPartial ? rejectValue(expected, value, step, parent) : copy;
    },
    fit: (value, parent) => (isDefaultForMissing(value, undefined, parent) ? Fit.Loose : fit(value, parent)),
  };
}

/** Rejects a fallback value that does not fit the shape: writing it would overwrite the real value with a stand-in. */
export function fallbackWriter(inner: Writer): Writer {
  const write: Writer["write"] = (value, step, parent) => {
    if (value === undefined || inner.fit(value, parent) !== Fit.No) return inner.write(value, step, parent);
    const advice = "A fallback stands for a value that was not kept, so it is written only if it fits the shape.";
    return rejectValue(inner.expected, value, step, parent, advice);
  };
  return { ...inner, write };
}

export function refinedWriter(inner: Writer, shape: ResolvedOf<"refine">): Writer {
  const test = (value: unknown): boolean => value === undefined || passes(shape, value);
  return {
    expected: inner.expected,
    write(value, step, parent) {
      const copy = inner.write(value, step, parent);
      const hasPassed = runHook("A refinement", test, value, step, parent);
      return hasPassed ? copy : reject(printable(shape.message, 160), step, parent);
    },
    fit(value, parent) {
      const fit = inner.fit(value, parent);
      return fit > Fit.Flawed && !unlessThrown(() => test(value)) ? Fit.Flawed : fit;
    },
  };
}

/** How closely a value matches `again`, which is what the transform makes of the value's encoded form. */
function roundTripFit(value: unknown, again: unknown): Fit {
  if (!isObject(value) || !isObject(again)) {
    if (Object.is(value, again)) return Fit.Exact;
    return typeof value === typeof again && !isObject(value) && !isObject(again) ? Fit.Loose : Fit.No;
  }
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(again)) return Fit.No;
  const keys = Object.keys(value);
  if (keys.length !== Object.keys(again).length || !keys.every((key) => key in again)) return Fit.Loose;
  return keys.every((key) => isObject(value[key]) || Object.is(value[key], again[key])) ? Fit.Exact : Fit.Close;
}

export function transformWriter(inner: Writer, { apply, encode }: ResolvedOf<"transform">): Writer {
  const write: Writer["write"] = (value, step, parent) => {
    // A transform may give `undefined`, which is not the same as a field that is not there.
    const owner = parent.value;
    if (value === undefined && step !== undefined && isObject(owner) && !(step in owner)) rejectMissing(step, parent);
    if (encode === undefined) {
      return reject("A transform has no way back", step, parent, "Give s.transform() the option encode.");
    }
    parent.draft.hasRunHooks = true;
    const back = runHook("The encode function of a transform", encode, value, step, parent);
    return isObject(back)
      ? inner.write(back, undefined, parent.enter(step, value, write))
      : inner.write(back, step, parent);
  };
  const fit: Writer["fit"] = (value, parent) => {
    if (encode === undefined) return Fit.Flawed;
    try {
      const back = encode(value as never);
      const ofInner = inner.fit(back, parent);
      return ofInner <= Fit.Flawed ? ofInner : roundTripFit(value, apply(back as never));
    } catch {
      return Fit.No;
    }
  };
  return { expected: "what the transform gives", write, fit };
}
