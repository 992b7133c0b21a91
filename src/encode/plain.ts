// Writes a value that has no shape. The command prints the results of `--as` with this too.
import { describeValue } from "../errors.js";
import { isDate, isMap } from "../objects.js";
import { Copier, copyItems, findCollision, keyFor, type Member, type Members, rejectCollision } from "./copiers.js";
import { isoText } from "./dates.js";
import { describeOpaque, rawTextOf, unboxed } from "./exotic.js";
import { reject, rejectInexpressible, runHook, type Step, type Write, type WriteFrame } from "./frame.js";
import { Layouts, MAX_CACHED_KEY } from "./layouts.js";
import { nest } from "./nesting.js";
import { timeOf, writeBigint, writeNumber } from "./scalars.js";

const MAX_CACHED_KEYS = 8192;

/** A subtree in which keys are converted the same way. `Scope` implements it. */
export interface Region {
  readonly isVerbatim: boolean;
  readonly tellsItemsApart: boolean;
  /** The region of a member or an item, or `undefined` for a member that is left out. */
  below(step: string | number): Region | undefined;
}

export const EVERYWHERE: Region = { isVerbatim: false, tellsItemsApart: false, below: () => EVERYWHERE };

interface PlainSettings {
  /** The key to write for a name; `null` if each is written as it is. */
  readonly wireOf: ((name: string) => unknown) | null;
  /** Whether a symbol that is a key is written; `null` if none is looked for. */
  readonly isToken: ((key: symbol) => boolean) | null;
  readonly codegen: boolean;
}

type Key = string | symbol;

const isKey = (key: unknown): key is Key => typeof key === "string" || typeof key === "symbol";

export const nameOf = (key: Key): string => (typeof key === "string" ? key : (key.description ?? ""));

const leaveOut: Write = () => undefined;

/** As in `JSON.stringify`, an `undefined` item becomes `null`. Unlike there, a function is an error. */
function nullFor(value: unknown, step: Step, parent: WriteFrame): null {
  const isBare = typeof value === "function" && typeof (value as { toJSON?: unknown }).toJSON !== "function";
  return isBare ? rejectInexpressible("a function", step, parent) : null;
}

const nullForItem = (index: number, frame: WriteFrame): null => nullFor((frame.value as Members)[index], index, frame);

/** The writer of plain data for one region. */
export class PlainWriter {
  private readonly members = new Map<string, Member>();
  private readonly layouts = new Layouts((names, frame) => this.plan(names, frame));
  private ofItems: Write | undefined = undefined;

  constructor(
    private readonly settings: PlainSettings,
    private readonly region: Region,
    private readonly byRegion = new Map<Region, PlainWriter>(),
  ) {
    byRegion.set(region, this);
  }

  /** The writer with the same settings for another region. */
  in(region: Region): PlainWriter {
    return this.byRegion.get(region) ?? new PlainWriter(this.settings, region, this.byRegion);
  }

  /** Small, so that the engine inlines it. */
  readonly write: Write = (value, step, parent) => {
    if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
    return typeof value === "number" ? writeNumber(value, step, parent) : this.writeOther(value, step, parent);
  };

  /** For a value that cannot be left out. */
  readonly writeWhole: Write = (value, step, parent) => this.write(value, step, parent) ?? nullFor(value, step, parent);

  private writeOther(value: unknown, step: Step, parent: WriteFrame): unknown {
    if (value === undefined || typeof value === "symbol") return this.writeWithoutToJSON(value, step, parent);
    // As in `JSON.stringify`, a function or a bigint may also have a `toJSON` method.
    const { toJSON } = value as Members;
    if (typeof toJSON !== "function") return this.writeWithoutToJSON(value, step, parent);
    if (value instanceof Date || isDate(value)) {
      const time = timeOf(value, step, parent);
      if (toJSON === Date.prototype.toJSON && value.toISOString === Date.prototype.toISOString) return isoText(time);
    }
    parent.draft.hasRunHooks = true;
    const made: unknown = runHook("A toJSON method", () => toJSON.call(value, `${step ?? ""}`), value, step, parent);
    if (typeof made !== "object" || made === null) return this.writeWithoutToJSON(made, step, parent);
    if (isDate(made)) return isoText(timeOf(made, step, parent));
    return this.writeContainer(made as Members, undefined, parent.enter(step, value, this));
  }

  private writeWithoutToJSON(value: unknown, step: Step, parent: WriteFrame): unknown {
    if (typeof value === "object" && value !== null) return this.writeContainer(value as Members, step, parent);
    if (typeof value === "bigint") return writeBigint(value, parent);
    if (typeof value === "symbol") return value.description ?? rejectInexpressible("a nameless symbol", step, parent);
    return value === undefined || typeof value === "function" ? undefined : this.write(value, step, parent);
  }

  private writeContainer(value: Members, step: Step, parent: WriteFrame): unknown {
    if (Array.isArray(value)) return nest(this.copyArray, value as unknown[], step, parent);
    if (typeof value.then === "function") rejectInexpressible("a Promise", step, parent);
    if (value.constructor !== Object) {
      const rawText = rawTextOf(value);
      if (rawText !== undefined) return parent.draft.placeholder(rawText);
      const primitive = unboxed(value);
      if (primitive !== value) return this.writeWithoutToJSON(primitive, step, parent);
      const opaque = describeOpaque(value);
      if (opaque !== undefined) rejectInexpressible(opaque, step, parent);
    }
    if (typeof value[Symbol.iterator] === "function") return nest(this.copyIterable, value, step, parent);
    if (typeof value[Symbol.asyncIterator] === "function") rejectInexpressible("an async iterable", step, parent);
    return nest(this.copyObject, value, step, parent);
  }

  private writeBelow(step: string | number): Write {
    const region = this.region.below(step);
    return region === undefined ? leaveOut : this.in(region).write;
  }

  private readonly writeForItem = (index: number): Write => {
    if (this.ofItems === undefined || this.region.tellsItemsApart) this.ofItems = this.writeBelow(index);
    return this.ofItems;
  };

  private readonly copyArray = (items: unknown[], frame: WriteFrame): unknown[] =>
    copyItems(items, frame, this.writeForItem, this.region.tellsItemsApart, nullForItem);

  private readonly copyIterable = (value: Members, frame: WriteFrame): unknown => {
    const items = [...(value as unknown as Iterable<unknown>)];
    const pairs = items as [Key, unknown][];
    if (!isMap(value) || !pairs.every(([key]) => isKey(key))) {
      return nest(this.copyArray, items, undefined, frame);
    }
    const copy: Members = {};
    for (const [key, held] of pairs) {
      const name = nameOf(key);
      const slot = keyFor(name, frame, true);
      if (slot in copy) rejectCollision(pairs.find(([one]) => nameOf(one) === name)?.[0], key, name, frame);
      copy[slot] = this.writeBelow(name)(held, name, frame);
    }
    return copy;
  };

  private readonly copyObject = (value: Members, frame: WriteFrame): Members => {
    const names = Object.keys(value);
    const keys = this.withTokens(names, value);
    const copier = keys === names && names.length > 0 ? this.layouts.copierFor(names, frame) : undefined;
    return copier === undefined ? this.addMembers({}, value, keys, frame) : copier.copy(value, frame);
  };

  /** Gives no copier if two keys collide. That is an error only if both have values, so each object must be checked. */
  private plan(names: string[], frame: WriteFrame): Copier | undefined {
    const members = names.map((name) => this.memberFor(name, frame));
    return findCollision(members) === undefined ? new Copier(members, this.settings.codegen, true) : undefined;
  }

  /** An object's names and then its tokens; the same list if it has none. */
  withTokens(names: string[], value: object): Key[] {
    const { isToken } = this.settings;
    if (isToken === null) return names;
    const tokens = Object.getOwnPropertySymbols(value).filter(
      (key) => isToken(key) && Object.prototype.propertyIsEnumerable.call(value, key),
    );
    return tokens.length === 0 ? names : [...names, ...tokens];
  }

  /** Adds some of an object's members to a copy, which holds `fields` already. */
  addMembers(copy: Members, value: Members, keys: Key[], frame: WriteFrame, fields?: Member[]): Members {
    for (const key of keys) {
      const { name, wire, write } = this.memberFor(nameOf(key), frame);
      const made = write(value[key], name, frame);
      if (made === undefined) continue;
      const slot = keyFor(wire, frame);
      if (slot in copy) {
        const holder =
          fields?.find((field) => field.wire === wire)?.name ??
          keys.find((one) => value[one] !== undefined && this.memberFor(nameOf(one), frame).wire === wire);
        rejectCollision(holder, key, wire, frame);
      }
      copy[slot] = made;
    }
    return copy;
  }

  /** The key to write for a name of the object at `frame`. */
  wireOf(name: string, frame: WriteFrame): string {
    const { wireOf } = this.settings;
    if (wireOf === null || this.region.isVerbatim) return name;
    const wire = runHook('The "keys" function', wireOf, name, name, frame);
    if (typeof wire === "string") return wire;
    return reject(`The "keys" function must return a string, and gave ${describeValue(wire)}`, name, frame);
  }

  private memberFor(name: string, frame: WriteFrame): Member {
    const { members } = this;
    let member = members.get(name);
    if (member === undefined) {
      member = { name, wire: this.wireOf(name, frame), write: this.writeBelow(name), inlineTest: null };
      if (members.size >= MAX_CACHED_KEYS) members.clear();
      if (name.length <= MAX_CACHED_KEY) members.set(name, member);
    }
    return member;
  }
}
