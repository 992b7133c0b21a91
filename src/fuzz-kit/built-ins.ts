// Notices, and undoes, what a polluting key does to the language's own objects.

const WATCHED: [name: string, object: object][] = [
  ["Object.prototype", Object.prototype],
  ["Array.prototype", Array.prototype],
  ["Function.prototype", Function.prototype],
  ["Object", Object],
];

const ATTRIBUTES = ["value", "get", "set", "writable", "enumerable", "configurable"] as const;

// Held here, since the code under test may overwrite the properties of `Object`.
const { is, setPrototypeOf } = Object;

/** The descriptors have no prototype, through which an added `get` or `value` would show. */
function propertiesOf(object: object): Map<PropertyKey, PropertyDescriptor> {
  return new Map(
    Reflect.ownKeys(object).map((key) => [key, setPrototypeOf(Reflect.getOwnPropertyDescriptor(object, key), null)]),
  );
}

/** Notes the built-in objects as they are. The function returned puts them back, and names each property it had to. */
export function watchBuiltIns(): () => string[] {
  const noted = WATCHED.map(([name, object]) => ({ name, object, before: propertiesOf(object) }));
  return () => {
    const changed: string[] = [];
    for (const { name, object, before } of noted) {
      const after = propertiesOf(object);
      for (const key of new Set([...before.keys(), ...after.keys()])) {
        const old = before.get(key);
        if (ATTRIBUTES.every((attribute) => is(old?.[attribute], after.get(key)?.[attribute]))) continue;
        changed.push(`${name}.${String(key)}`);
        if (old) Reflect.defineProperty(object, key, old);
        else Reflect.deleteProperty(object, key);
      }
    }
    return changed;
  };
}
