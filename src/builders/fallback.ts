import type { DecodeError } from "../errors.js";
import type { Infer, InferInput, Shape, Template } from "../shape/types.js";
import { withoutMapArguments } from "./arguments.js";
import { createShape, defaultFactory } from "./create.js";
import { rejectMore } from "./options.js";
import type { OptionalLike, SameKey } from "./types.js";

/** The value or, if it does not fit or its field is missing, what a function makes of the error. */
export function fallback<const Inner extends Template, Other>(
  inner: Inner,
  recover: (error: DecodeError) => Other,
): OptionalLike<
  Inner,
  [Other] extends [Infer<Inner>] ? Infer<Inner> : Infer<Inner> | Other,
  InferInput<Inner> | undefined
> &
  SameKey<Inner>;
/** The value or, if it does not fit or its field is missing, a copy of `value`. Bad syntax and limits are not caught. */
export function fallback<const Inner extends Template>(
  inner: Inner,
  value: NoInfer<Infer<Inner>>,
): OptionalLike<Inner, Infer<Inner>, InferInput<Inner> | undefined> & SameKey<Inner>;
export function fallback<const Inner extends Template, const Other>(
  inner: Inner,
  value: Other,
): OptionalLike<Inner, Infer<Inner> | Other, InferInput<Inner> | undefined> & SameKey<Inner>;
export function fallback(inner: Template, ...all: unknown[]): Shape {
  const [given, ...rest] = withoutMapArguments(inner, all);
  rejectMore("fallback", rest);
  const recover = defaultFactory(given) ?? (() => undefined);
  return createShape({ kind: "fallback", inner, recover, isConstant: recover !== given });
}
