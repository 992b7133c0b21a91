// Turns the resolved tree into arbitraries: the mirror image of `plan/compiler.ts`.
import * as fc from "fast-check";
import { namesTag } from "../handlers/tags.js";
import { ANY_ITEM, ANY_KEY, type Scope } from "../model/scope.js";
import { getOrCreate, unlessThrown } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { resolveSettingsFor } from "../plan/compiler.js";
import { allHandled } from "../shape/options.js";
import { type ResolveSettings, resolve } from "../shape/resolve.js";
import type { Field, Hint, Resolved, ResolvedOf, Tag, Tags } from "../shape/resolved.js";
import type { Template } from "../shape/types.js";
import { edgesOf, lengthsAround } from "./bounds.js";
import { Accepted, type Budget } from "./budget.js";
import { allOf, anyOf, dictionaryOf, leaf, listOf, type Maybe, mapPart, objectOf, orElse } from "./parts.js";
import { ANY_SCALAR, BIGINT, DATE, NULL, scalarFor, TEXT, UNKNOWN_TAG } from "./scalars.js";
import { keysConvertedTo, keysFilling } from "./spellings.js";
import { type Member, member, print, type Tree } from "./tree.js";

/** Where a value stands. */
export interface Spot {
  scope: Scope;
  /** How many containers may still be opened. */
  depthLeft: number;
  /** The path by which a shape was first reached, for messages. */
  path: string;
}

export function below({ scope, depthLeft, path }: Spot, step: string | number = ANY_KEY): Spot {
  return {
    scope: scope.below(step),
    depthLeft: depthLeft - 1,
    path: `${path}/${typeof step === "string" || Number.isFinite(step) ? step : "*"}`,
  };
}

/** Decodes a part of a document by itself, and throws if it does not fit. */
export type TestPart = (text: string, as: Template, scope: Scope) => unknown;

const PLAIN_LEVELS = 3;

export class Generator {
  readonly budget: Budget = { left: 0 };
  /** Whether any shape has bounds or a form that an attack can cluster around. */
  hasEdges = false;
  private readonly made = new Map<Scope, WeakMap<Resolved, Map<number, Maybe>>>();
  private readonly resolveSettings: ResolveSettings;

  constructor(
    private readonly settings: Settings,
    private readonly samples: ReadonlyMap<Template, fc.Arbitrary<string>>,
    private readonly testPart: TestPart,
    private readonly offersEdges: boolean,
  ) {
    this.resolveSettings = { ...resolveSettingsFor(settings), marked: samples };
  }

  /** The values of a shape, or any JSON if there is none. */
  valuesOf(template: Template | undefined, spot: Spot): Maybe {
    return template === undefined ? this.plain(spot) : this.part(resolve(template, this.resolveSettings), spot);
  }

  /** Each level has less depth left than the last, which is what ends a recursive shape. */
  private part(shape: Resolved, spot: Spot, isVariant = false): Maybe {
    const byShape = getOrCreate(this.made, spot.scope, () => new WeakMap());
    const byDepth = getOrCreate(byShape, shape, () => new Map<number, Maybe>());
    if (!byDepth.has(spot.depthLeft)) byDepth.set(spot.depthLeft, this.build(shape, spot, isVariant));
    return byDepth.get(spot.depthLeft);
  }

  private build(shape: Resolved, spot: Spot, isVariant: boolean): Maybe {
    const { budget } = this;
    const same = (inner: Resolved): Maybe => this.part(inner, spot, isVariant);
    // A variant holds a tag, so it cannot be tested away from its `s.tagged`.
    const tested = (part: Maybe, what: string): Maybe => (isVariant ? part : this.tested(part, shape, spot, what));
    const container = (make: () => Maybe): Maybe => (spot.depthLeft > 0 ? make() : undefined);
    const plainOrTags = (tags: Tags): Maybe =>
      isVariant ? container(() => objectOf(tags.map((tag) => this.tag(tag, spot)))) : this.plain(spot);
    switch (shape.kind) {
      case "string":
      case "number":
      case "int":
      case "bigint":
      case "boolean":
      case "date":
      case "enum":
      case "token": {
        const scalar = leaf(scalarFor(shape));
        const hasPattern = shape.kind === "string" && shape.options.pattern !== undefined;
        return this.edged(hasPattern ? tested(scalar, "s.string()") : scalar, edgesOf(shape));
      }
      case "tag":
        return leaf(UNKNOWN_TAG);
      case "any":
      case "raw":
        return plainOrTags(shape.tags);
      case "unshaped":
        return shape.hint ? anyOf(budget, [this.hinted(shape.hint, spot), this.plain(spot)]) : this.plain(spot);
      case "check":
        return tested(plainOrTags(shape.tags), "s.check()");
      case "annotated": {
        const sample = shape.source && this.samples.get(shape.source);
        return sample ? leaf(sample) : same(shape.inner);
      }
      case "nullable":
        return orElse<Tree>(budget, same(shape.inner), "null");
      case "optional":
        return same(shape.inner);
      case "fallback":
        return anyOf(budget, [same(shape.inner), leaf(isVariant ? undefined : ANY_SCALAR)]);
      case "transform":
      case "refine":
        return tested(same(shape.inner), `s.${shape.kind}()`);
      case "delegate": {
        const { check, isVerbatim } = shape.delegate;
        const inside = { ...spot, scope: isVerbatim ? spot.scope.verbatim : spot.scope };
        const samples = check?.samples().map(shape.resolve) ?? [];
        const parts = (samples.length > 0 ? samples : [shape.inner]).map((one) => this.part(one, inside, isVariant));
        return check ? tested(anyOf(budget, parts), "a zod schema") : parts[0];
      }
      case "array":
        return container(() => this.array(shape, spot));
      case "tuple":
        return container(() => this.tuple(shape, spot));
      case "record":
      case "map":
        return container(() => (isVariant ? plainOrTags(shape.tags) : this.dictionary(shape, spot)));
      case "object": {
        const object = container(() => objectOf(this.members(shape.fields(), spot)));
        return shape.instances ? tested(object, `the class ${shape.instances.type.name}`) : object;
      }
      case "keyed":
        return container(() => {
          const variants = shape.variants();
          const tags = this.members(shape.tagFields, spot);
          const objects = variants.map((variant) => objectOf([...tags, this.field(variant, variants, spot)]));
          return anyOf(budget, objects);
        });
      case "union":
        return anyOf(budget, shape.members.map(same));
      case "oneOrMany": {
        // A lone value that is an array would be read as the many.
        const one = mapPart(same(shape.one), (tree) => (print(tree).startsWith("[") ? [tree] : tree));
        return anyOf(budget, [one, shape.many && same(shape.many)]);
      }
      case "tagged": {
        const variants = shape.variants(spot.scope.isVerbatim).map((variant) => this.part(variant.shape, spot, true));
        return anyOf(budget, variants);
      }
      case "choose":
        return tested(this.chosen(shape, plainOrTags(shape.tags), spot), "s.choose()");
      default:
        return shape satisfies never;
    }
  }

  private array({ item: itemShape, options }: ResolvedOf<"array">, spot: Spot): Maybe {
    const { minLength, maxLength, ...rest } = options;
    allHandled(rest);
    const item = this.part(itemShape(), below(spot, ANY_ITEM));
    const lengths = lengthsAround(options);
    const list = listOf(this.budget, item, minLength, maxLength);
    if (item === undefined || lengths === undefined) return list;
    return this.edged(
      list,
      fc.tuple(lengths, item.arbitrary).map(([length, tree]) => new Array<Tree>(length).fill(tree)),
    );
  }

  /** A tuple of each length that its optional items allow. */
  private tuple(shape: ResolvedOf<"tuple">, spot: Spot): Maybe {
    const items = shape.items();
    const parts = items.map((item, index) => this.part(item.shape, below(spot, index)));
    const shorter = items.flatMap((item, index) => (item.isRequired ? [] : [allOf(parts.slice(0, index))]));
    return anyOf(this.budget, [...shorter, allOf(parts)]);
  }

  private dictionary({ key, value, options }: ResolvedOf<"record" | "map">, spot: Spot): Maybe {
    const { emptyArray, ...rest } = options;
    allHandled(rest);
    // A key has no depth, and an attack on its bounds would have nowhere to stand.
    const texts =
      key && this.part(key, { ...below(spot), depthLeft: 0 })?.arbitrary.map((tree) => JSON.parse(print(tree)));
    const keys = key ? texts?.map(String) : TEXT;
    const dictionary = dictionaryOf(this.budget, keys, this.part(value(), below(spot)));
    if (!emptyArray) return dictionary;
    return this.edged(orElse<Tree>(this.budget, dictionary, []), fc.constantFrom<Tree>([], ["0"], [[]]));
  }

  /** Offers an attack, with each value, another that lies on one of its bounds or just beside it. */
  private edged(part: Maybe, edges: fc.Arbitrary<Tree> | undefined): Maybe {
    if (part === undefined || edges === undefined || !this.offersEdges) return part;
    this.hasEdges = true;
    return { ...part, arbitrary: fc.tuple(part.arbitrary, edges).map(([fitting, edge]) => ({ fitting, edge })) };
  }

  /** Any JSON. */
  plain(spot: Spot, levels = PLAIN_LEVELS): Maybe {
    if (Math.min(levels, spot.depthLeft) <= 0) return leaf(ANY_SCALAR);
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

  private members(fields: readonly Field[], spot: Spot): Maybe<Member | undefined>[] {
    return fields.map((field) => {
      const tag = field.tags.find(({ name }) => name !== undefined) ?? field.tags.at(0);
      if (tag) return this.tag(tag, spot, field);
      const filled = this.field(field, fields, spot);
      return field.isRequired ? filled : orElse<Member | undefined>(this.budget, filled, undefined);
    });
  }

  /** The member that fills a field, under any of its keys. */
  private field(field: Field, all: readonly Field[], spot: Spot): Maybe<Member> {
    const taken = all.filter((other) => other !== field).flatMap((other) => other.wires ?? other.name);
    const wires = field.wires ?? keysFilling(field.name, taken, spot.scope, this.settings.rename);
    const under = (wire: string) => mapPart(this.part(field.shape, below(spot, wire)), (value) => member(wire, value));
    const parts = wires.map(under).filter((part) => part !== undefined);
    const first = parts.at(0);
    return first && { ...first, arbitrary: fc.oneof(...parts.map((part) => part.arbitrary)) };
  }

  /** A value that becomes the type of a field's default. */
  private hinted(hint: Hint, spot: Spot): Maybe {
    switch (hint.kind) {
      case "date":
        return leaf(DATE);
      case "bigint":
        return leaf(BIGINT);
      case "map":
      case "set":
        // Plain data already has objects and arrays.
        return undefined;
      case "array":
        return spot.depthLeft > 0 ? listOf(this.budget, this.part(hint.item, below(spot, ANY_ITEM))) : undefined;
      case "instance":
        return spot.depthLeft > 0 ? this.part(hint.shape(), spot) : undefined;
      default:
        return hint satisfies never;
    }
  }

  /** A tag is a string, unless its field is declared as a number, a boolean or `null`. */
  private tag({ field, name }: Tag, spot: Spot, holder?: Field): Maybe<Member> {
    const quoted = JSON.stringify(name);
    const declared = holder?.shape.source && holder.shape;
    // An unknown tag that turns out to name a variant is left to the test of the whole document.
    const unknown = () =>
      declared ? this.part(declared, { ...below(spot, field), depthLeft: 0 })?.arbitrary : UNKNOWN_TAG;
    const texts =
      name === undefined ? unknown() : fc.constant(!declared || this.fits(quoted, declared, spot) ? quoted : name);
    const spellings = new Set([field, ...keysFilling(field, [], spot.scope, this.settings.rename)]);
    const wires = [...spellings].filter((wire) => namesTag(wire, field, spot.scope));
    const exact = holder?.wires?.filter((wire) => wires.includes(wire));
    const keys = fc.constantFrom(...(exact?.length ? exact : wires));
    return leaf(texts && fc.tuple(keys, texts).map(([wire, text]) => member(wire, text)));
  }

  private fits(text: string, { source }: Resolved, spot: Spot): boolean {
    try {
      if (source) this.testPart(text, source, spot.scope);
      return true;
    } catch {
      return false;
    }
  }

  /** The function is opaque, so it is shown random values, and values are then generated for the shapes that it picks. */
  private chosen(shape: ResolvedOf<"choose">, shown: Maybe, spot: Spot): Maybe {
    const generate = (tree: Tree): fc.Arbitrary<Tree> => {
      const picked = unlessThrown(() => shape.pick(JSON.parse(print(tree))));
      const part = picked ? this.part(shape.resolve(picked), spot, shape.tags.length > 0) : this.plain(spot);
      return part?.arbitrary ?? NULL;
    };
    return leaf(shown?.arbitrary.chain(generate));
  }

  /** The program's own code decides what fits here, so each value is tried on the decoder. */
  private tested(part: Maybe, { source }: Resolved, spot: Spot, what: string): Maybe {
    if (part === undefined || source === undefined) return part;
    const test = (tree: Tree) => this.testPart(print(tree), source, spot.scope);
    const trial = { test, subject: `${what} at ${spot.path || "the root"}`, isWhole: false };
    return { ...part, arbitrary: new Accepted(this.budget, part.arbitrary, trial) };
  }
}

const pick = (list: string[], choice: number): string | undefined => list[choice % list.length];
