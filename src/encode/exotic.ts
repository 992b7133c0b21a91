// Objects whose content is not their properties, and which must therefore not be written member by member.
import { printable } from "../errors.js";
import { isError, tagOf, unlessThrown } from "../objects.js";

type Members = Record<PropertyKey, unknown>;

/** Polyfills of these have properties, but those are only their internals. */
const ALWAYS_OPAQUE = /^(?:RegExp|Response|Request|Blob|File|(?:Readable|Writable|Transform)Stream)$/;

const withArticle = (tag: string): string => `${/^[AEIO]/.test(tag) ? "an" : "a"} ${printable(tag, 40)}`;

/** The text of what `JSON.rawJSON` gave, on runtimes that have it. */
export function rawTextOf(value: object): string | undefined {
  const isRaw = Object.hasOwn(value, "rawJSON") && (JSON as { isRawJSON?(value: object): boolean }).isRawJSON?.(value);
  return isRaw ? (value as { rawJSON: string }).rawJSON : undefined;
}

/** `valueOf` throws for an object that has only the prototype or `toStringTag` of a boxed primitive. */
const isBoxOf = (type: { prototype: { valueOf(): unknown } }, value: object): boolean =>
  unlessThrown(() => type.prototype.valueOf.call(value)) !== undefined;

/** The primitive in a `Number`, `String`, `Boolean` or `BigInt` object, as `JSON.stringify` takes it; else the object. */
export function unboxed(value: object): unknown {
  const tag = tagOf(value);
  if ((value instanceof Number || tag === "Number") && isBoxOf(Number, value)) return Number(value);
  if ((value instanceof String || tag === "String") && isBoxOf(String, value)) return String(value);
  if ((value instanceof Boolean || tag === "Boolean") && isBoxOf(Boolean, value)) {
    return Boolean.prototype.valueOf.call(value);
  }
  return tag === "BigInt" && isBoxOf(BigInt, value) ? BigInt.prototype.valueOf.call(value) : value;
}

const isNodeStream = ({ pipe, on }: Members): boolean => typeof pipe === "function" && typeof on === "function";

/** Describes a promise, a stream or an iterator for an error message. Returns `undefined` for any other object. */
export function describeProducer(value: Members): string | undefined {
  if (typeof value.then === "function") return "a Promise";
  if (isNodeStream(value)) return "a stream";
  if (typeof value[Symbol.asyncIterator] === "function") return "an async iterable";
  return typeof value[Symbol.iterator] === "function" && Object.keys(value).length === 0 ? "an iterable" : undefined;
}

/** Describes a built-in whose content is not in its properties, such as a `RegExp`. Otherwise returns `undefined`. */
export function describeOpaque(value: object): string | undefined {
  if (isNodeStream(value as Members)) return "a stream";
  const tag = tagOf(value);
  if (tag === "Object" || Symbol.iterator in value) return undefined;
  // Any other built-in, such as a WeakMap or an ArrayBuffer, would come out as `{}`.
  const isOpaque = ALWAYS_OPAQUE.test(tag) || Object.keys(value).length === 0;
  return isOpaque ? withArticle(isError(value) ? "Error" : tag) : undefined;
}
