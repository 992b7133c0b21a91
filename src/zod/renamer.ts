// Converts the names of fields in the values that zod makes and takes. The decoder converts all other names as it reads.
import { $ZodCheck } from "zod/v4/core";
import { quote, UsageError } from "../errors.js";
import { convertKey, type KeyStyle } from "../keys/convert.js";
import { defineOwn, getOrCreate, isPlainObject, propertyOf, safeDescriptor } from "../objects.js";
import { withDef } from "./run.js";
import {
  CHILD_KEYS,
  checksOf,
  childrenOf,
  type Def,
  defOf,
  innerOf,
  isSchema,
  mayContain,
  type Schema,
} from "./schemas.js";

/** For each key of a value, the field that it is and the key that it becomes. */
type Names = Map<string, { field: Schema; renamed: string }>;

/** From the schema's own names to the converted ones, or back. */
type Direction = "forward" | "backward";

const WRAPPERS = ["optional", "nullable", "nonoptional", "readonly", "default", "prefault", "catch", "lazy"];
const CONTAINERS = ["object", "record", "array", "tuple"];
const TYPEOF = ["string", "number", "boolean", "bigint"];
const SCALARS = [...TYPEOF, "null", "enum", "literal"];

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The schema that determines the output's structure: inside any wrappers, and at the end of any pipe. */
function outputOf(schema: Schema): Schema {
  const def = defOf(schema);
  if (def.type === "pipe") return outputOf(def.out);
  return WRAPPERS.includes(def.type) ? outputOf(innerOf(schema)) : schema;
}

function itemOf(def: Def, index: number): Schema[] {
  const item = def.type === "array" ? def.element : def.type === "tuple" ? (def.items[index] ?? def.rest) : undefined;
  return item ? [item] : [];
}

/** The schema for a member that is no declared field. */
const otherOf = (def: Def): Schema | undefined => (def.type === "record" ? def.valueType : def.catchall);

/** Whether a value's keys may not be enough to tell which of them are declared fields. */
function isAmbiguous({ type, catchall, options, discriminator }: Def): boolean {
  if (type === "object") return catchall !== undefined && defOf(catchall).type !== "never";
  if (type !== "union") return type === "intersection";
  const hasPlainTag = (option: Schema): boolean =>
    defOf(option).type === "object" && SCALARS.includes(defOf(defOf(option).shape[discriminator]).type);
  if (discriminator !== undefined) return !options.every(hasPlainTag);
  return options.filter((option) => !SCALARS.includes(defOf(outputOf(option)).type)).length > 1;
}

export class Renamer {
  private readonly names = { forward: new WeakMap<Schema, Names>(), backward: new WeakMap<Schema, Names>() };
  /** For each union, which of its options produced each output value. */
  private readonly choices = new WeakMap<Schema, WeakMap<object, Schema>>();
  private readonly tracers = new WeakMap<Schema, Schema>();

  constructor(
    private readonly style: KeyStyle,
    private readonly isEndless: boolean,
  ) {}

  /** The fields of an object schema, by the keys that they have before a conversion in this direction. */
  namesOf(object: Schema, direction: Direction): Names {
    return getOrCreate(this.names[direction], object, () => {
      const backward: Names = new Map();
      for (const [wire, field] of Object.entries(defOf(object).shape)) {
        const name = convertKey(wire, this.style);
        const rival = backward.get(name)?.renamed;
        if (rival !== undefined) {
          throw new UsageError(
            `The fields ${quote(rival)} and ${quote(wire)} of a zod object both become ${quote(name)}. Omit one of them, or the option keys.`,
          );
        }
        backward.set(name, { field, renamed: wire });
      }
      if (direction === "backward") return backward;
      return new Map(Array.from(backward, ([name, { field, renamed }]) => [renamed, { field, renamed: name }]));
    });
  }

  /** Whether any output of the schema may need converting. */
  affects(root: Schema): boolean {
    const hasRenamedField = (schema: Schema): boolean =>
      defOf(schema).type === "object" &&
      Object.keys(defOf(schema).shape).some((wire) => convertKey(wire, this.style) !== wire);
    return this.isEndless || mayContain(outputOf(root), hasRenamedField);
  }

  /**
   * Whether outputs can be converted back with no guess. A schema that contains itself does not count, since each level
   * would copy all the levels below it.
   */
  isLossless(root: Schema): boolean {
    const isRisky = (schema: Schema): boolean => childrenOf(schema).includes(root) || isAmbiguous(defOf(schema));
    return !mayContain(root, isRisky);
  }

  /** A copy of the value with the names converted. There is more than one schema inside an intersection. */
  convert(schemas: Schema[], value: unknown, direction: Direction): unknown {
    if (!Array.isArray(value) && !isPlainObject(value)) return value;
    const containers = schemas.flatMap((schema) => this.containersOf(schema, value, direction));
    if (containers.length === 0) return value;
    const copy = Array.isArray(value)
      ? value.map((item, index) => {
          const items = containers.flatMap((container) => itemOf(defOf(container), index));
          return this.convert(items, item, direction);
        })
      : this.convertMembers(containers, value, direction);
    return Object.isFrozen(value) ? Object.freeze(copy) : copy;
  }

  private convertMembers(containers: Schema[], value: Record<string, unknown>, direction: Direction): object {
    const objects = containers.filter((container) => defOf(container).type === "object");
    const tables = objects.map((object) => this.namesOf(object, direction));
    const opposite = direction === "forward" ? "backward" : "forward";
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(value)) {
      const fields = tables.flatMap((names) => names.get(key) ?? []);
      // As in the decoder, an undeclared key never takes the place of a field.
      if (fields.length === 0 && objects.some((object) => this.namesOf(object, opposite).has(key))) continue;
      const schemas =
        fields.length > 0 ? fields.map(({ field }) => field) : containers.flatMap((one) => otherOf(defOf(one)) ?? []);
      const name = fields.at(0)?.renamed ?? key;
      const member = this.convert(schemas, value[key], direction);
      if (name in Object.prototype) defineOwn(copy, name, member);
      else copy[name] = member;
    }
    return copy;
  }

  /** The objects, records, arrays and tuples that describe a value. */
  private containersOf(schema: Schema, value: object, direction: Direction): Schema[] {
    const output = outputOf(schema);
    const def = defOf(output);
    if (def.type === "intersection") {
      return [def.left, def.right].flatMap((side) => this.containersOf(side, value, direction));
    }
    if (def.type !== "union") return CONTAINERS.includes(def.type) ? [output] : [];
    const option = this.choices.get(output)?.get(value) ?? this.guessOption(def, value, direction);
    return option ? this.containersOf(option, value, direction) : [];
  }

  /** Guesses the union's option for a value with no recorded choice: one to encode, a default or a snapshot. */
  private guessOption({ options, discriminator }: Def, value: object, direction: Direction): Schema | undefined {
    if (discriminator !== undefined) {
      const key = direction === "forward" ? discriminator : convertKey(discriminator, this.style);
      const tag = (value as Record<string, never>)[key];
      const tagged = options.find((option) => propertyOf(option._zod, "propValues")?.[discriminator]?.has(tag));
      if (tagged) return tagged;
    }
    const structured = options.filter((option) =>
      /^(object|record|array|tuple|union|inter)/.test(defOf(outputOf(option)).type),
    );
    // A record would fit the value of any object.
    const objects = structured.filter((option) => defOf(outputOf(option)).type === "object");
    const fitting = (candidates: Schema[], strictness: Strictness): Schema | undefined =>
      candidates.find((option) => this.fits(option, value, direction, strictness));
    return (
      fitting(objects, "exact") ??
      fitting(structured, "exact") ??
      fitting(options, "exact") ??
      fitting(structured, "open") ??
      fitting(structured, "kind")
    );
  }

  /** Whether a value has the structure of a schema's output. Checks are not run. */
  private fits(schema: Schema, value: unknown, direction: Direction, strictness: Strictness): boolean {
    // `optional` and `nullable` allow these anywhere, so they say little about structure.
    if (value === undefined || value === null) return true;
    const output = outputOf(schema);
    const def = defOf(output);
    const fits = (inner: Schema, part: unknown, how = strictness): boolean => this.fits(inner, part, direction, how);
    switch (def.type) {
      case "union":
        return def.options.some((option) => fits(option, value));
      case "intersection":
        return [def.left, def.right].every((side) => fits(side, value, strictness === "exact" ? "open" : strictness));
      case "array":
      case "tuple":
        if (!Array.isArray(value) || strictness === "kind") return Array.isArray(value);
        return value.every((item, index) => itemOf(def, index).some((inner) => fits(inner, item)));
      case "record":
      case "object": {
        if (!isPlainObject(value) || strictness === "kind") return isPlainObject(value);
        const names: Names = def.type === "object" ? this.namesOf(output, direction) : new Map();
        for (const [key, { field }] of names) {
          if (propertyOf(field._zod, "optin") === undefined && !Object.hasOwn(value, key)) return false;
        }
        return Object.keys(value).every((key) => {
          const inner = names.get(key)?.field ?? otherOf(def);
          return inner && defOf(inner).type !== "never" ? fits(inner, value[key]) : strictness === "open";
        });
      }
      case "enum":
      case "literal":
      case "null":
        return propertyOf(output._zod, "values")?.has(value as string) === true;
      default:
        return TYPEOF.includes(def.type) ? typeof value === def.type : def.type !== "never";
    }
  }

  /** A schema that parses as the given one does, and notes which option of each union gave an object or an array. */
  traced(schema: Schema): Schema {
    return getOrCreate(this.tracers, schema, () =>
      this.isEndless || mayContain(schema, (inner) => defOf(inner).type === "union") ? this.trace(schema) : schema,
    );
  }

  private trace(schema: Schema): Schema {
    const def = defOf(schema);
    if (def.type === "lazy") {
      return withDef(schema, { getter: () => this.traced(innerOf(schema)), _cachedInner: undefined });
    }
    const changes: Record<string, unknown> = {};
    for (const key of CHILD_KEYS) {
      const child = def[key as keyof Def];
      if (isSchema(child)) changes[key] = this.traced(child);
    }
    if (def.type === "tuple") changes.items = def.items.map((item) => this.traced(item));
    if (def.type === "union") changes.options = def.options.map((option) => this.recordingChoice(schema, option));
    if (def.type === "object") {
      // Getters, since a field may lead back to this object.
      const fields = Object.entries(def.shape).map(([key, field]) => [
        key,
        safeDescriptor({ enumerable: true, get: () => this.traced(field) }),
      ]);
      changes.shape = Object.defineProperties({}, Object.fromEntries(fields));
    }
    return withDef(schema, changes);
  }

  private recordingChoice(union: Schema, option: Schema): Schema {
    const choices = getOrCreate(this.choices, union, () => new WeakMap());
    const note = new $ZodCheck({ check: "custom" });
    note._zod.check = ({ value, issues }) => {
      if (isObject(value) && issues.length === 0) choices.set(value, option);
    };
    return withDef(this.traced(option), { checks: [...checksOf(option), note] });
  }
}

/** How closely a value must fit: with only declared keys, with others too, or just as an object or an array. */
type Strictness = "exact" | "open" | "kind";
