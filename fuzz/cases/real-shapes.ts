// Turns a case's description of a shape into a real one, with classes and hooks.
import type { Template } from "decant-json";
import { decant } from "../library.ts";
import type { FieldData, Initial, ObjectData, ShapeData } from "./case.ts";
import type { Hook } from "./hooks.ts";
import { ENUM_VALUES, TOKEN_NAMES } from "./shapes.ts";

class Money {
  a = 0;
  userId: string;

  constructor(userId = "") {
    this.userId = userId;
  }
}

const INITIALS: Record<Initial, () => unknown> = {
  text: () => "default",
  undefined: () => undefined,
  date: () => new Date(0),
  bigint: () => 0n,
  map: () => new Map(),
  set: () => new Set(),
  instance: () => new Money(),
  madeInstance: () => new Money("given"),
  instances: () => [new Money()],
};

function define(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

type Instance = Record<string, unknown>;

function classWith(fields: readonly FieldData[], label: string, hook: Hook): new () => Instance {
  class Made {
    [name: string]: unknown;

    constructor() {
      hook("constructor", label);
      for (const { name, initial = "text" } of fields)
        if (initial !== "setter") define(this, name, INITIALS[initial]());
    }

    get area(): number {
      return 1;
    }
  }
  for (const { name } of fields.filter(({ initial }) => initial === "setter")) {
    Object.defineProperty(Made.prototype, name, {
      configurable: true,
      get(this: Instance) {
        return this[`#${name}`];
      },
      set(this: Instance, value: unknown) {
        hook("setter", `${label}.${name}`, value);
        this[`#${name}`] = value;
      },
    });
  }
  return Object.defineProperty(Made, "name", { value: `Made${label}` });
}

function fieldsOf(fields: readonly FieldData[], label: string, hook: Hook): Record<string, Template> {
  const named = fields.filter(({ isUnnamed }) => !isUnnamed);
  return Object.fromEntries(named.map(({ name, of }, index) => [name, realShape(of, hook, `${label}_${index}`)]));
}

function structOf(shape: ObjectData, label: string, hook: Hook): Template {
  const Made = classWith(shape.fields, label, hook);
  const create = () => {
    hook("create", label);
    return new Made();
  };
  const after = (instance: Instance) => {
    hook("after", label, instance);
    return shape.isReplaced ? { replaced: instance } : undefined;
  };
  return decant.s.struct(Made, fieldsOf(shape.fields, label, hook), {
    unknownKeys: shape.unknownKeys,
    create: shape.hasCreate ? create : undefined,
    after: shape.hasAfter ? after : undefined,
  });
}

/** `label` is the shape's place in the whole, and tells one class or hook from another. */
export function realShape(shape: ShapeData, hook: Hook, label = ""): Template {
  const { s, TokenTable } = decant;
  const real = (part: ShapeData, index = 0) => realShape(part, hook, `${label}_${index}`);
  const { pattern, ...options } = ("options" in shape && shape.options) || {};
  switch (shape.kind) {
    case "string":
      return s.string({ ...options, pattern: pattern === undefined ? pattern : new RegExp(pattern, "g") });
    case "number":
    case "int":
    case "date":
      return s[shape.kind](options);
    case "enum":
      return s.enum(shape.values ?? ENUM_VALUES, options);
    case "dateTemplate":
      return Date;
    case "token":
      return s.token(new TokenTable(TOKEN_NAMES));
    case "check": {
      const validate = (value: unknown) => {
        hook("schema", label, value);
        return value === null ? { issues: [{ message: "null" }] } : { value: value === undefined ? value : [value] };
      };
      return s.check({ "~standard": { version: 1, vendor: "fuzz", validate } });
    }
    case "optional": {
      const makeFallback = () => {
        hook("default", label);
        return [label];
      };
      const build: (inner: Template, fallback: unknown) => Template = shape.isNullish ? s.nullish : s.optional;
      return build(real(shape.of), shape.makesFallback ? makeFallback : shape.fallback);
    }
    case "fallback":
      return s.fallback(real(shape.of), [label]);
    case "recover":
      return s.fallback(real(shape.of), ({ code }) => {
        hook("recover", label, code);
        return { recovered: code };
      });
    case "from":
      return s.from(shape.names, real(shape.of));
    case "transform":
      return s.transform(real(shape.of), (value) => {
        hook("transform", label, value);
        return { transformed: value };
      });
    case "refine": {
      const test = (value: unknown): boolean => {
        hook("refine", label, value);
        return value !== "" && value !== 7;
      };
      return s.describe(s.refine(real(shape.of), test, "It is empty or seven"), label);
    }
    case "record":
    case "map": {
      const key = pattern === undefined ? pattern : s.string({ pattern: new RegExp(pattern) });
      const dictionary: (value: Template, options: object) => Template = s[shape.kind];
      return dictionary(real(shape.of), { ...options, key });
    }
    case "object": {
      const object = s.object(fieldsOf(shape.fields, label, hook), { unknownKeys: shape.unknownKeys });
      return shape.isPartial ? s.partial(s.omit(s.extend(object, { spare: s.raw() }), ["spare"])) : object;
    }
    case "struct":
      return structOf(shape, label, hook);
    case "tagged": {
      const known = shape.isOpen ? shape.fields.slice(0, -1) : shape.fields;
      const other = shape.fields.at(known.length);
      return s.tagged(shape.tag, fieldsOf(known, label, hook), { other: other && real(other.of, known.length) });
    }
    case "keyed":
      return s.keyed(fieldsOf(shape.fields, label, hook));
    case "choose": {
      const members = shape.members.map(real);
      return s.choose((value) => {
        hook("choose", label, value);
        return Array.isArray(value) ? members[1] : (members[typeof value === "object" ? 0 : 2] ?? members[0]);
      });
    }
    case "tuple":
      return s.tuple(shape.members.map(real));
    case "union":
      return s.union(shape.members.map(real));
    case "tree": {
      const next = s.nullable(s.lazy((): Template => node));
      const node: Template = s.tagged("kind", { node: s.object({ item: real(shape.of), next }) });
      return node;
    }
    case "folder": {
      const folder: Template = s.object({ item: real(shape.of), folders: s.array(s.lazy((): Template => folder)) });
      return folder;
    }
    case "class":
      return classWith(shape.fields, label, hook);
    case "arrayTemplate":
      return [real(shape.of)];
    case "objectTemplate":
      return fieldsOf(shape.fields, label, hook);
    case "array":
    case "oneOrMany":
    case "nullable": {
      const wrap: (inner: Template, options: object) => Template = s[shape.kind];
      return wrap(real(shape.of), options);
    }
    default:
      return s[shape.kind]();
  }
}
