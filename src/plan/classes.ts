import { quote } from "../errors.js";
import type { StructDefinition } from "../shape/definition.js";

/** What one sample instance tells about a class. */
export interface ClassLayout {
  create: () => object;
  /** Its own fields in order, then those that only the shape declares. */
  names: string[];
  hasDefault(name: string): boolean;
  reserves(name: string): boolean;
}

export function inspectClass({ type, fields, create = () => new type() }: StructDefinition): ClassLayout {
  const className = type.name || "The class";
  let sample: Record<string, unknown>;
  try {
    sample = create() as typeof sample;
  } catch (cause) {
    throw new TypeError(`${className} cannot be made without arguments. Give s.struct() a create option.`, { cause });
  }
  if (Object(sample) !== sample) throw new TypeError(`The create option of ${className} must return an instance.`);

  const isField = (name: string): boolean => {
    const own = Object.getOwnPropertyDescriptor(sample, name);
    return own?.set !== undefined || (own?.writable === true && typeof own.value !== "function");
  };
  const names = [...new Set([...Object.keys(sample).filter(isField), ...Object.keys(fields)])];
  if (names.length === 0) {
    throw new TypeError(
      `${className} has no visible fields. Give each a default, as in name = "", or declare them with s.struct().`,
    );
  }
  for (const name of names) {
    if (name in sample && name !== "__proto__" && !isField(name) && !inheritsSetter(sample, name)) {
      throw new TypeError(`${quote(name)} is a method or a read-only property of ${className}, not a field.`);
    }
  }
  return {
    create,
    names,
    hasDefault: (name) => Object.hasOwn(sample, name) && sample[name] !== undefined,
    reserves: (name) => name !== "__proto__" && name in sample,
  };
}

function inheritsSetter(instance: object, name: string): boolean {
  let holder = instance;
  while (!Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  return Object.getOwnPropertyDescriptor(holder, name)?.set !== undefined;
}
