/** Whether a value is an object literal or has no prototype, in this realm or another. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property without running an inherited setter, such as that of `__proto__`. */
export function defineOwn(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A deep copy of arrays, plain objects and built-in data. A class instance cannot be copied safely, and is refused. */
export function copyData(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyData);
  if (value instanceof Map) return new Map(copyData([...value]) as [unknown, unknown][]);
  if (value instanceof Set) return new Set(copyData([...value]) as unknown[]);
  if (value instanceof Date) return new Date(value);
  if (!isPlainObject(value)) throw new TypeError("An instance would be shared as a default. Write () => new Class().");
  const copy = {};
  for (const key of Reflect.ownKeys(value)) defineOwn(copy, key, copyData(value[key]));
  return copy;
}
