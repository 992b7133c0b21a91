// Turns definitions into the resolved tree.
import { getOrCreate } from "../objects.js";
import { inspectClass, type TypeHint } from "./classes.js";
import {
  type Definition,
  type DefinitionOf,
  definitionOf,
  type ObjectDefinition,
  ownDefinition,
  type StructDefinition,
} from "./definition.js";
import { optionalWith, presenceOf, REQUIRED } from "./presence.js";
import { MAX_LAYERS, onUse, rejectEndlessShape, targetOf } from "./recursion.js";
import type {
  Field,
  Hint,
  Item,
  KeyMatching,
  KeyShape,
  Meaning,
  Recovery,
  Resolved,
  Tags,
  Variant,
} from "./resolved.js";
import { VERBATIM_KEYS, withTagFields } from "./tags.js";
import { rejectOptionalItem } from "./tuples.js";
import type { Template, UnknownKeys } from "./types.js";
import { wireNamesOf, withoutWireNames } from "./wire-names.js";

/** What a call's options add to the meaning of a shape. */
export interface ResolveSettings {
  readonly unknownKeys: UnknownKeys | undefined;
  /** How keys are matched outside `verbatim`. */
  readonly keys: KeyMatching;
  /**
   * Shapes that must keep a node of their own, of kind `annotated`, even if they would resolve away as `s.from` does.
   */
  readonly marked: { has(template: Template): boolean } | null;
}

const NO_TAGS: Tags = [];

const resolvers = new WeakMap<ResolveSettings, Resolver>();

/** Resolves a shape. Results are cached by `settings` object, so one shape always gives the same node. */
export function resolve(shape: Template, settings: ResolveSettings): Resolved {
  return getOrCreate(resolvers, settings, () => new Resolver(settings)).node(shape);
}

class Resolver {
  private readonly nodes = new WeakMap<Tags, WeakMap<Template, Resolved>>();
  private layers = 0;

  constructor(private readonly settings: ResolveSettings) {}

  node(template: Template, tags: Tags = NO_TAGS): Resolved {
    const known = getOrCreate(this.nodes, tags, () => new WeakMap());
    return getOrCreate(known, template, () => {
      try {
        if (++this.layers > MAX_LAYERS) rejectEndlessShape();
        const inner = this.build(definitionOf(template), template, tags);
        const isMarked = this.settings.marked?.has(template);
        return isMarked ? { kind: "annotated", inner, description: undefined, source: template } : inner;
      } finally {
        this.layers--;
      }
    });
  }

  /** Resolves a child that is not an object's field, such as an array's item. `s.from` is an error there. */
  private part(builder: string, template: Template, tags: Tags = NO_TAGS): Resolved {
    return this.node(withoutWireNames(builder, template, true), tags);
  }

  private build(definition: Definition, source: Template, tags: Tags): Resolved {
    const made = (meaning: Meaning): Resolved => ({ ...meaning, source });
    const same = (inner: Template): Resolved => this.node(inner, tags);
    // A variant is always an object on the wire.
    const isVariant = tags.length > 0;
    const orNull = (inner: Resolved, isImplicit: boolean): Resolved =>
      isVariant ? inner : made({ kind: "nullable", inner, isImplicit });
    switch (definition.kind) {
      case "string":
      case "number":
      case "int":
      case "bigint":
      case "boolean":
      case "date":
      case "enum":
      case "token":
        return made(definition);
      case "any":
      case "raw":
        return made({ kind: definition.kind, tags });
      case "check":
        return ownDefinition(definition.schema) ? same(definition.schema) : made({ ...definition, tags });
      case "from":
        return same(definition.inner);
      case "lazy":
        return same(targetOf(definition));
      case "template":
        return orNull(this.build(definition.inner, source, tags), true);
      case "nullable":
        return orNull(same(definition.inner), false);
      case "optional":
      case "refine":
        return made({ ...definition, inner: same(definition.inner) });
      case "delegate":
        return made({ ...definition, inner: same(definition.inner), tags, resolve: same });
      case "describe":
        return made({ kind: "annotated", inner: same(definition.inner), description: definition.description });
      case "fallback":
        return made({ kind: "fallback", inner: same(definition.inner), recovery: recoveryOf(definition) });
      case "transform": {
        const implied = isVariant ? tags.map((tag) => ({ ...tag, isImplied: true })) : tags;
        return made({ ...definition, inner: this.node(definition.inner, implied) });
      }
      case "array": {
        const { inner, options, message } = definition;
        return made({ kind: "array", item: onUse(() => this.part("array", inner)), options, message });
      }
      case "tuple":
        return made({ kind: "tuple", items: onUse(() => this.items(definition.members)) });
      case "record":
      case "map": {
        const { kind, inner } = definition;
        const { key, ...options } = definition.options;
        const value = onUse(() => this.part(kind, inner));
        return made({ kind, value, key: key && toKeyShape(kind, this.part(kind, key), true), options, tags });
      }
      case "object":
        return made(this.object(definition, tags));
      case "struct":
        return made(this.struct(definition, [], tags));
      case "keyed": {
        const entries = Object.entries(definition.variants);
        const variants = onUse(() => entries.map(([name, variant]) => ({ ...this.field(name, variant), ...REQUIRED })));
        const unknownKeys = this.settings.unknownKeys === "reject" && !isVariant ? "reject" : "drop";
        return made({ kind: "keyed", variants, tagFields: withTagFields([], tags, true), unknownKeys });
      }
      case "union":
        return made({ kind: "union", members: definition.members.map((member) => this.part("union", member, tags)) });
      case "oneOrMany": {
        const one = this.part("oneOrMany", definition.inner, tags);
        const options = { minLength: undefined, maxLength: undefined };
        const many = isVariant ? undefined : made({ kind: "array", item: () => one, options, message: undefined });
        return made({ kind: "oneOrMany", one, many });
      }
      case "tagged": {
        const converted = onUse(() => this.variants(definition, tags, this.settings.keys));
        const verbatim = onUse(() => this.variants(definition, tags, VERBATIM_KEYS));
        const variants = (isVerbatim: boolean) => (isVerbatim ? verbatim() : converted());
        return made({ kind: "tagged", field: definition.field, variants });
      }
      case "choose":
        return made({ ...definition, resolve: (picked) => this.part("choose", picked, tags), tags });
    }
  }

  private variants({ field, variants, other }: DefinitionOf<"tagged">, outer: Tags, keys: KeyMatching): Variant[] {
    if (outer.length > MAX_LAYERS) rejectEndlessShape();
    const known = Object.keys(variants);
    const all: [string | undefined, Template][] = Object.entries(variants);
    if (other !== undefined) all.push([undefined, other]);
    return all.map(([name, template]) => {
      const tag = { field, name, known, isImplied: false, keys };
      return { tag, shape: this.part("tagged", template, [...outer, tag]) };
    });
  }

  /** The items after the last required one may be missing. */
  private items(members: readonly Template[]): Item[] {
    const items = members.map((member): Item => {
      const shape = this.part("tuple", member);
      return { ...presenceOf(shape), recovery: undefined, shape };
    });
    const lastRequired = items.map((item) => item.isRequired).lastIndexOf(true);
    return items.map((item, index) => {
      if (index >= lastRequired) return item;
      // s.nullish() still says what to do with a null.
      if (item.shape.kind === "optional" && item.shape.inner.kind !== "nullable") rejectOptionalItem(index);
      return { ...REQUIRED, shape: item.shape };
    });
  }

  private field(name: string, template: Template): Field {
    const shape = this.node(template);
    const presence = presenceOf(shape);
    const hasDefault = presence.makeDefault !== undefined;
    return { ...presence, name, wires: wireNamesOf(template, true), shape, hasDefault, tags: NO_TAGS, isHidden: false };
  }

  private object({ fields, unknownKeys, isTemplate }: ObjectDefinition, tags: Tags): Meaning {
    const declare = ([name, template]: [string, Template]): Field => {
      const field = this.field(name, template);
      return isTemplate && isFromTemplate(field.shape) ? { ...field, isRequired: false } : field;
    };
    return {
      kind: "object",
      fields: onUse(() => withTagFields(Object.entries(fields).map(declare), tags, false)),
      unknownKeys: unknownKeys ?? this.settings.unknownKeys ?? (isTemplate ? "keep" : "drop"),
      instances: undefined,
    };
  }

  private struct(definition: StructDefinition, owners: readonly unknown[], tags: Tags): Meaning {
    const { type, fields, unknownKeys, after } = definition;
    const { names, create, reserves, hasDefault, hintFor } = inspectClass(definition, owners);
    const declare = (name: string): Field => {
      if (Object.hasOwn(fields, name)) {
        const field = this.field(name, fields[name]);
        return hasDefault(name) ? { ...field, isRequired: false, hasDefault: true } : field;
      }
      const shape = this.unshaped(hintFor(name));
      const rest = { wires: undefined, hasDefault: hasDefault(name), tags: NO_TAGS, isHidden: false };
      return { ...optionalWith(undefined), name, shape, ...rest };
    };
    return {
      kind: "object",
      fields: onUse(() => withTagFields(names.map(declare), tags, true)),
      unknownKeys: unknownKeys ?? this.settings.unknownKeys ?? "drop",
      instances: { type, create, reserves, after },
    };
  }

  private unshaped(hint: TypeHint | undefined): Resolved {
    return { kind: "unshaped", hint: hint && this.hint(hint), source: undefined };
  }

  private hint(hint: TypeHint): Hint {
    if (hint.kind === "array") return { kind: "array", item: this.unshaped(hint.item) };
    if (hint.kind !== "instance") return hint;
    const { definition, owners } = hint;
    const remade = (): Resolved => ({ ...this.struct(definition, owners, NO_TAGS), source: undefined });
    return { kind: "instance", shape: onUse(definition.create ? remade : () => this.node(definition.type)) };
  }
}

const isFromTemplate = (shape: Resolved): boolean =>
  shape.kind === "annotated" ? isFromTemplate(shape.inner) : shape.kind === "nullable" && shape.isImplicit;

const recoveryOf =
  ({ recover, isConstant }: DefinitionOf<"fallback">): Recovery =>
  (makeError) => {
    const error = isConstant ? undefined : makeError();
    return () => recover(error as never);
  };

/**
 * Keys are strings, so an enum's numbers become strings. Under a refinement, which would expect numbers, they are an
 * error.
 */
function toKeyShape(builder: string, shape: Resolved, takesNumbers: boolean): KeyShape {
  if (shape.kind === "string" || shape.kind === "check") return shape;
  if (shape.kind === "annotated" || shape.kind === "refine") {
    return { ...shape, inner: toKeyShape(builder, shape.inner, takesNumbers && shape.kind === "annotated") };
  }
  if (shape.kind === "delegate") {
    const { inner } = shape;
    return { ...shape, inner: inner.kind === "any" ? { ...inner, kind: "any" } : toKeyShape(builder, inner, false) };
  }
  const isKey = (value: unknown): boolean => typeof value === "string" || (takesNumbers && typeof value === "number");
  if (shape.kind === "enum" && shape.values.every(isKey)) return { ...shape, values: shape.values.map(String) };
  throw new TypeError(
    `The option "key" of s.${builder}() must be s.string(), s.enum(), a refinement of strings or another library's ` +
      "schema. Keys stay as they are written.",
  );
}
