// Shapes to arbitraries: the mirror image of `plan/compiler.ts`.
import * as fc from "fast-check";
import { fieldOfTag, namesTag, type Tag, variantsOf } from "../handlers/tags.js";
import { ANY_ITEM, ANY_KEY, type Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";
import { inspectClass, type TypeHint } from "../plan/classes.js";
import { resolveLazy, traitsOf } from "../plan/field-traits.js";
import { type Definition, definitionOf, type ObjectDefinition, type StructDefinition } from "../shape/definition.js";
import type { Fields, Template } from "../shape/types.js";
import { edgesOf, lengthsAround } from "./bounds.js";
import { Accepted, type Budget } from "./budget.js";
import { allOf, anyOf, dictionaryOf, leaf, listOf, type Maybe, mapPart, objectOf, orElse } from "./parts.js";
import { ANY_SCALAR, NULL, scalarFor, TEXT, UNKNOWN_TAG } from "./scalars.js";
import { keysConvertedTo, keysFilling } from "./spellings.js";
import { type Member, member, print, type Tree } from "./tree.js";

/** Where a value stands. */
export interface Spot {
  scope: Scope;
  /** How many containers may still be opened. */
  room: number;
  /** The path by which a shape was first reached, for messages. */
  path: string;
}

export function below({ scope, room, path }: Spot, step: string | number = ANY_KEY): Spot {
  return {
    scope: scope.below(step),
    room: room - 1,
    path: `${path}/${typeof step === "string" || Number.isFinite(step) ? step : "*"}`,
  };
}

/** Decodes a part of a document by itself, and throws if it does not fit. */
export type TestPart = (text: string, as: Template, scope: Scope) => unknown;

const PLAIN_LEVELS = 3;

const CONTAINERS = ["array", "tuple", "record", "map", "object", "struct", "keyed"];

export class Generator {
  readonly budget: Budget = { left: 0 };
  /** Whether any shape has bounds or a form that an attack can cluster around. */
  hasEdges = false;
  private readonly made = new Map<Scope, WeakMap<Template, Map<number, Maybe>>>();

  constructor(
    private readonly settings: Settings,
    private readonly samples: ReadonlyMap<Template, fc.Arbitrary<string>>,
    private readonly testPart: TestPart,
    private readonly offersEdges: boolean,
  ) {}

  /** Each level has less room than the last, which is what ends a recursive shape. */
  part(template: Template | undefined, spot: Spot, tags: Tag[] = []): Maybe {
    if (template === undefined) return this.plain(spot);
    const sample = this.samples.get(template);
    if (sample) return leaf(sample);
    if (tags.length > 0) return this.build(template, definitionOf(template), spot, tags);
    const byTemplate = this.made.get(spot.scope) ?? new WeakMap<Template, Map<number, Maybe>>();
    const byRoom = byTemplate.get(template) ?? new Map<number, Maybe>();
    this.made.set(spot.scope, byTemplate.set(template, byRoom));
    if (!byRoom.has(spot.room)) byRoom.set(spot.room, this.build(template, definitionOf(template), spot, tags));
    return byRoom.get(spot.room);
  }

  private build(template: Template, definition: Definition, spot: Spot, tags: Tag[]): Maybe {
    const { budget } = this;
    const same = (inner: Template): Maybe => this.part(inner, spot, tags);
    const items = (inner: Template): Maybe =>
      spot.room > 0 ? listOf(budget, this.part(inner, below(spot, ANY_ITEM))) : undefined;
    // A tag is there only in an object, and a part with one cannot be tested away from its `s.tagged`.
    const orNull = (part: Maybe): Maybe => (tags.length > 0 ? part : orElse<Tree>(budget, part, "null"));
    const tested = (part: Maybe, what: string): Maybe =>
      tags.length > 0 ? part : this.tested(part, template, spot, what);
    const onlyTags = (): Maybe => (spot.room > 0 ? objectOf(tags.map((tag) => this.tag(tag, spot))) : undefined);
    if (spot.room <= 0 && CONTAINERS.includes(definition.kind)) return undefined;
    switch (definition.kind) {
      case "any":
      case "raw":
        return tags.length > 0 ? onlyTags() : this.plain(spot);
      case "template":
        return orNull(this.build(template, definition.inner, spot, tags));
      case "nullable":
        return orNull(same(definition.inner));
      case "optional":
      case "from":
        return same(definition.inner);
      case "fallback":
        return anyOf(budget, [same(definition.inner), leaf(tags.length > 0 ? undefined : ANY_SCALAR)]);
      case "lazy":
        return same(resolveLazy(definition));
      case "union":
        return anyOf(budget, definition.members.map(same));
      case "transform":
        return tested(same(definition.inner), "s.transform()");
      case "check":
        return tags.length > 0 ? onlyTags() : tested(this.plain(spot), "s.check()");
      case "choose":
        return tested(this.chosen(definition.pick, spot, tags), "s.choose()");
      case "array":
        return this.array(definition, spot);
      case "oneOrMany": {
        // A lone value that is an array would be read as the many.
        const one = mapPart(same(definition.inner), (tree) => (print(tree).startsWith("[") ? [tree] : tree));
        return tags.length > 0 ? one : anyOf(budget, [one, items(definition.inner)]);
      }
      case "tuple":
        return allOf(definition.members.map((inner, index) => this.part(inner, below(spot, index))));
      case "record":
      case "map": {
        if (tags.length > 0) return onlyTags();
        const dictionary = dictionaryOf(budget, TEXT, this.part(definition.inner, below(spot)));
        if (!definition.emptyArray) return dictionary;
        return this.edged(orElse<Tree>(budget, dictionary, []), fc.constantFrom<Tree>([], ["0"], [[]]));
      }
      case "object":
        return this.declared(definition, spot, tags);
      case "struct":
        return tested(this.declared(definition, spot, tags), `the class ${definition.type.name}`);
      case "keyed": {
        const { variants } = definition;
        const names = Object.keys(variants);
        const only = (name: string): Maybe =>
          objectOf([...tags.map((tag) => this.tag(tag, spot)), this.field(name, names, variants, spot)]);
        return anyOf(budget, names.map(only));
      }
      case "tagged":
        return anyOf(
          budget,
          variantsOf(definition).map(([tag, variant]) => this.part(variant, spot, [...tags, tag])),
        );
      default: {
        const scalar = leaf(scalarFor(definition));
        const hasPattern = definition.kind === "string" && definition.pattern !== undefined;
        return this.edged(hasPattern ? this.tested(scalar, template, spot, "s.string()") : scalar, edgesOf(definition));
      }
    }
  }

  private array(definition: Extract<Definition, { kind: "array" }>, spot: Spot): Maybe {
    const item = this.part(definition.inner, below(spot, ANY_ITEM));
    const lengths = lengthsAround(definition);
    const list = listOf(this.budget, item, definition.minLength, definition.maxLength);
    if (item === undefined || lengths === undefined) return list;
    return this.edged(
      list,
      fc.tuple(lengths, item.arbitrary).map(([length, tree]) => new Array<Tree>(length).fill(tree)),
    );
  }

  /** Offers an attack, with each value, another that lies on one of its bounds or just beside it. */
  private edged(part: Maybe, edges: fc.Arbitrary<Tree> | undefined): Maybe {
    if (part === undefined || edges === undefined || !this.offersEdges) return part;
    this.hasEdges = true;
    return { ...part, arbitrary: fc.tuple(part.arbitrary, edges).map(([fitting, edge]) => ({ fitting, edge })) };
  }

  /** Any JSON. */
  plain(spot: Spot, levels = PLAIN_LEVELS): Maybe {
    if (Math.min(levels, spot.room) <= 0) return leaf(ANY_SCALAR);
    const child = this.plain(below(spot), levels - 1);
    const containers = [listOf(this.budget, child), dictionaryOf(this.budget, this.plainKeys(spot.scope), child)];
    return anyOf(this.budget, [leaf(ANY_SCALAR), anyOf(this.budget, containers)]);
  }

  private plainKeys(scope: Scope): fc.Arbitrary<string> | undefined {
    const { tokens, unknownKeys, rename } = this.settings;
    if (tokens === undefined || scope.isVerbatim) return TEXT;
    const names = Object.keys(tokens.tokens);
    if (names.length === 0) return unknownKeys === "reject" ? undefined : TEXT;
    const known = fc
      .tuple(fc.nat(names.length - 1), fc.nat())
      .map(([index, choice]) => pick(keysConvertedTo(names[index], scope, rename), choice) ?? names[index]);
    return unknownKeys === "reject" ? known : fc.oneof(known, TEXT);
  }

  private declared(definition: ObjectDefinition | StructDefinition, spot: Spot, tags: Tag[]): Maybe {
    const { fields } = definition;
    const classInfo = definition.kind === "struct" ? inspectClass(definition) : undefined;
    const names = classInfo?.names ?? Object.keys(fields);
    const undeclared = new Set(tags);
    const declared = names.map((name) => ({ name, wires: wiresOf(fields, name) }));
    const members = names.map((name): Maybe<Member | undefined> => {
      const traits = Object.hasOwn(fields, name) ? traitsOf(fields[name]) : { mayBeMissing: true };
      const tag = tags.find((one) => fieldOfTag(declared, one, spot.scope)?.name === name);
      if (tag) {
        undeclared.delete(tag);
        return this.tag(tag, spot, shapeOf(fields, name));
      }
      const isTemplate = definition.kind === "object" && definition.isTemplate && traits.isTemplate;
      const field = this.field(name, names, fields, spot, shapeOf(fields, name) ? undefined : classInfo?.hintFor(name));
      const mayBeMissing = traits.mayBeMissing || classInfo?.hasDefault(name) || isTemplate;
      return mayBeMissing ? orElse<Member | undefined>(this.budget, field, undefined) : field;
    });
    return objectOf([...Array.from(undeclared, (tag) => this.tag(tag, spot)), ...members]);
  }

  /** The member that fills a field, under any of its keys. */
  private field(name: string, names: string[], fields: Fields, spot: Spot, hint?: TypeHint): Maybe<Member> {
    const taken = names.filter((other) => other !== name).flatMap((other) => wiresOf(fields, other) ?? other);
    const wires = wiresOf(fields, name) ?? keysFilling(name, taken, spot.scope, this.settings.rename);
    const valueAt = (inner: Spot): Maybe =>
      hint
        ? anyOf(this.budget, [this.hinted(hint, inner), this.plain(inner)])
        : this.part(shapeOf(fields, name), inner);
    const under = (wire: string) => mapPart(valueAt(below(spot, wire)), (value) => member(wire, value));
    const parts = wires.map(under).filter((part) => part !== undefined);
    return parts[0] && { ...parts[0], arbitrary: fc.oneof(...parts.map((part) => part.arbitrary)) };
  }

  /** A value that becomes the type of a field's default. Plain data has those for a `Map` or a `Set`. */
  private hinted(hint: TypeHint, spot: Spot): Maybe {
    if (hint.kind === "date" || hint.kind === "bigint") return leaf(scalarFor({ kind: hint.kind }));
    if (spot.room <= 0) return undefined;
    if (hint.kind === "array") return listOf(this.budget, this.hinted(hint.item, below(spot, ANY_ITEM)));
    if (hint.kind !== "struct") return undefined;
    return hint.create ? this.declared(hint, spot, []) : this.part(hint.type, spot);
  }

  /** A tag is a string, unless its field is declared as a number, a boolean or `null`. */
  private tag(tag: Tag, spot: Spot, declared?: Template): Maybe<Member> {
    const { field, value } = tag;
    const quoted = JSON.stringify(value);
    const texts =
      value === undefined
        ? this.unknownTags(tag, spot, declared)
        : fc.constant(declared === undefined || this.fits(quoted, declared, spot) ? quoted : value);
    const spellings = new Set([field, ...keysFilling(field, [], spot.scope, this.settings.rename)]);
    const wires = [...spellings].filter((wire) => namesTag(wire, field, spot.scope));
    const exact = declared && traitsOf(declared).wires?.filter((wire) => wires.includes(wire));
    const keys = fc.constantFrom(...(exact?.length ? exact : wires));
    return leaf(texts && fc.tuple(keys, texts).map(([wire, text]) => member(wire, text)));
  }

  /** One that a variant has after all is left to the test of the whole document. */
  private unknownTags({ field }: Tag, spot: Spot, declared?: Template): fc.Arbitrary<Tree> | undefined {
    return declared === undefined ? UNKNOWN_TAG : this.part(declared, { ...below(spot, field), room: 0 })?.arbitrary;
  }

  private fits(text: string, template: Template, spot: Spot): boolean {
    try {
      this.testPart(text, template, spot.scope);
      return true;
    } catch {
      return false;
    }
  }

  /** The function is opaque, so it is shown random values, and the shapes that it picks are generated for. */
  private chosen(choose: (value: unknown) => Template, spot: Spot, tags: Tag[]): Maybe {
    const shapeFor = (tree: Tree): Template | undefined => {
      try {
        return choose(JSON.parse(print(tree))) ?? undefined;
      } catch {
        return undefined;
      }
    };
    const generate = (tree: Tree) => this.part(shapeFor(tree), spot, tags)?.arbitrary ?? NULL;
    const shown = tags.length > 0 ? objectOf(tags.map((tag) => this.tag(tag, spot))) : this.plain(spot);
    return leaf(shown?.arbitrary.chain(generate));
  }

  /** The program's own code has a say here, so only the decoder can tell what fits. */
  private tested(part: Maybe, template: Template, spot: Spot, what: string): Maybe {
    const test = (tree: Tree) => this.testPart(print(tree), template, spot.scope);
    const trial = { test, subject: `${what} at ${spot.path || "the root"}`, isWhole: false };
    return part && { ...part, arbitrary: new Accepted(this.budget, part.arbitrary, trial) };
  }
}

const shapeOf = (fields: Fields, name: string): Template | undefined =>
  Object.hasOwn(fields, name) ? fields[name] : undefined;

function wiresOf(fields: Fields, name: string): readonly string[] | undefined {
  return Object.hasOwn(fields, name) ? traitsOf(fields[name]).wires : undefined;
}

const pick = (list: string[], choice: number): string | undefined => list[choice % list.length];
