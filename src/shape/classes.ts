import { quote } from "../errors.js";
import { findProperty, isDate, isInstance, isMap, isPlainObject, isSet, unlessThrown } from "../objects.js";
import { bareStruct, type StructDefinition } from "./definition.js";

/** What one sample instance tells about a class. */
interface ClassInfo {
  create: () => object;
  /** Its own fields in order, then those that only the shape declares. */
  names: string[];
  hasDefault(name: string): boolean;
  reserves(name: string): boolean;
  /** The type that a field's default shows, where JSON lacks that type. */
  hintFor(name: string): TypeHint | undefined;
}

export type TypeHint =
  | { kind: "date" | "bigint" | "map" | "set" }
  | { kind: "array"; item: TypeHint }
  /** `owners` are the classes whose defaults led here. Meeting one again ends a cycle. */
  | { kind: "instance"; definition: StructDefinition; owners: readonly unknown[] };

export function inspectClass(definition: StructDefinition, owners: readonly unknown[]): ClassInfo {
  const { type, fields, create = () => new type() } = definition;
  const className = type.name || "The class";
  let sample: Record<string, unknown>;
  try {
    sample = create() as typeof sample;
  } catch (cause) {
    throw new TypeError(`${className} cannot be made without arguments. Give s.struct() a create option.`, { cause });
  }
  if (Object(sample) !== sample) throw new TypeError(`The create option of ${className} must return an instance.`);

  const isField = (name: string): boolean => {
    const property = findProperty(sample, name);
    if (property === undefined) return false;
    if (!Object.hasOwn(property, "value")) return property.set !== undefined;
    return property.writable === true && typeof property.value !== "function";
  };
  const names = [...new Set([...Object.keys(sample).filter(isField), ...Object.keys(fields)])];
  if (names.length === 0) {
    throw new TypeError(
      `${className} has no visible fields. Give each a default, as in name = "", or declare them with s.struct().`,
    );
  }
  for (const name of names) {
    if (name in sample && name !== "__proto__" && !isField(name)) {
      throw new TypeError(`${quote(name)} is a method or a read-only property of ${className}, not a field.`);
    }
  }
  const defaultOf = (name: string): unknown =>
    name === "__proto__" && !Object.hasOwn(sample, name) ? undefined : unlessThrown(() => sample[name]);
  return {
    create,
    names,
    hasDefault: (name) => defaultOf(name) !== undefined,
    reserves: (name) => name !== "__proto__" && name in sample,
    hintFor: (name) => hintFrom(defaultOf(name), () => (create() as typeof sample)[name], [...owners, type]),
  };
}

/** `remake` gives the same default from a new instance of its owner. */
function hintFrom(value: unknown, remake: () => unknown, owners: readonly unknown[]): TypeHint | undefined {
  if (typeof value === "bigint") return { kind: "bigint" };
  if (isDate(value)) return { kind: "date" };
  if (Array.isArray(value)) {
    if (owners.includes(value)) return undefined;
    const item = hintFrom(value[0], () => (remake() as unknown[])[0], [...owners, value]);
    return item && { kind: "array", item };
  }
  if (isInstance(value)) return classHint(value, remake, owners);
  // A subclass of Map or Set gets no hint, since decoding would make the base class.
  if (!(isMap(value) || isSet(value)) || !isPlainObject(Object.getPrototypeOf(value))) return undefined;
  return { kind: isMap(value) ? "map" : "set" };
}

function classHint(value: object, remake: () => unknown, owners: readonly unknown[]): TypeHint | undefined {
  const prototype = Object.getPrototypeOf(value);
  const type = prototype.constructor;
  if (type?.prototype !== prototype) return undefined;
  const blank = unlessThrown(() => new type());
  const isLikeBlank =
    blank !== undefined &&
    Object.entries(value).every(([name, held]) => (Object(held) === held ? blank[name] : Object.is(held, blank[name])));
  // A default made with arguments is made the same way again, unless all instances share it.
  const isRemade = !isLikeBlank && !owners.includes(type) && (unlessThrown(remake) ?? value) !== value;
  const create = isRemade ? (remake as () => object) : undefined;
  const definition = bareStruct(type, create);
  return unlessThrown(() => inspectClass(definition, owners)) && { kind: "instance", definition, owners };
}
