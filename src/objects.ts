/** Whether a value is an object literal or has no prototype, in this realm or another. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Unlike `instanceof`, the tag holds across realms and module formats. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** `instanceof` finds a subclass with a tag of its own, and the tag finds another realm's instance. */
function isBuiltIn(value: unknown, type: abstract new () => object, tag: string): boolean {
  return !isPlainObject(value) && (value instanceof type || tagOf(value) === tag);
}

export const isMap = (value: unknown): value is Map<unknown, unknown> => isBuiltIn(value, Map, "Map");
export const isSet = (value: unknown): value is Set<unknown> => isBuiltIn(value, Set, "Set");
export const isDate = (value: unknown): value is Date => isBuiltIn(value, Date, "Date");
export const isError = (value: unknown): value is Error =>
  isBuiltIn(value, Error, "Error") || tagOf(value) === "DOMException";

export const isJsonScalar = (value: unknown): value is string | number | boolean | null =>
  value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** An instance of an ordinary class. A Date, a Set or a URL has a tag of its own, and state that a copy would lose. */
export function isInstance(value: unknown): value is object {
  return !isPlainObject(value) && tagOf(value) === "Object";
}

/** The property as `object[key]` would find it, own or inherited, and the object that holds it. */
export function findProperty(object: object, key: PropertyKey): (PropertyDescriptor & { holder: object }) | undefined {
  for (let holder: object | null = object; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return withoutPrototype({ ...descriptor, holder });
  }
  return undefined;
}

/** Reads a property of another program's object, own or from its class, but never from `Object.prototype`. */
export function propertyOf<Holder extends object, Key extends keyof Holder>(
  object: Holder,
  key: Key,
): Holder[Key] | undefined {
  return key in Object.prototype && findProperty(object, key)?.holder === Object.prototype ? undefined : object[key];
}

/** The `in` operator, blind to `Object.prototype`. */
export function hasProperty<Holder extends object, Key extends string>(
  object: Holder,
  key: Key,
): object is Extract<Holder, Record<Key, unknown>> {
  return key in object && findProperty(object, key)?.holder !== Object.prototype;
}

/** A record of these properties, each as `propertyOf` reads it. Options are read through this. */
export function propertiesOf<Holder extends object, Key extends keyof Holder>(
  object: Holder,
  keys: readonly Key[],
): Pick<Holder, Key> {
  const properties: Record<Key, unknown> = Object.create(null);
  for (const key of keys) properties[key] = propertyOf(object, key);
  return properties as Pick<Holder, Key>;
}

/** A copy of the own properties, in which one that is absent cannot come from a polluted `Object.prototype`. */
export function withoutPrototype<Fields extends object>(fields: Fields): Fields {
  return Object.assign(Object.create(null), fields);
}

/** The engine reads a descriptor's inherited members too, but is slower with one that has no prototype. */
export function safeDescriptor(descriptor: PropertyDescriptor): PropertyDescriptor {
  const base = Object.prototype;
  const hasContent = "value" in base || "get" in base || "set" in base;
  const hasFlags = "writable" in base || "enumerable" in base || "configurable" in base;
  return hasContent || hasFlags ? withoutPrototype(descriptor) : descriptor;
}

/** `Object.defineProperty`, whatever `Object.prototype` holds. */
export function defineProperty<Target>(target: Target, key: PropertyKey, descriptor: PropertyDescriptor): Target {
  return Object.defineProperty(target, key, safeDescriptor(descriptor));
}

/** Gives `target` the own properties of `source`. Getters stay getters. */
export function copyProperties<Target>(target: Target, source: object): Target {
  for (const key of Reflect.ownKeys(source)) {
    defineProperty(target, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
  }
  return target;
}

/** Sets an own property without running an inherited setter, such as that of `__proto__`. */
export function defineOwn(target: object, key: PropertyKey, value: unknown): void {
  defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A deep copy of arrays, plain objects and built-in data. A class instance cannot be copied safely, and is refused. */
export function copyData(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyData);
  if (isMap(value)) return new Map(copyData([...value]) as [unknown, unknown][]);
  if (isSet(value)) return new Set(copyData([...value]) as unknown[]);
  if (isDate(value)) return new Date(value);
  if (!isPlainObject(value)) throw new TypeError("An instance would be shared as a default. Write () => new Class().");
  const copy = {};
  for (const key of Reflect.ownKeys(value)) defineOwn(copy, key, copyData(value[key]));
  return copy;
}

/** What a map has under a key; the first time, what `make` gives. */
export function getOrCreate<Key, Value>(
  map: Pick<Map<Key, Value>, "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** What a function gives, or `undefined` if it throws. */
export function unlessThrown<Value>(run: () => Value): Value | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** V8 and JavaScriptCore throw a `RangeError` for this, and SpiderMonkey an `InternalError`. */
export function isStackOverflow(error: unknown): boolean {
  return isError(error) && /call stack|too much recursion/i.test(error.message);
}
