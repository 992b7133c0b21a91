import { bloomFilterOf } from "../../kernel/bloom.js";
import type { KeyFilter, KeyNames, Probe } from "../../kernel/copy-engine.js";
import { getOrCreate } from "../../objects.js";
import type { Settings } from "../../options/settings.js";
import type { Segment } from "../../path/parse.js";
import { unquote, visitPaths } from "./compact-json.js";
import { PathSet } from "./path-set.js";

/** Each condition is one bit of a small integer. */
export const MAX_CONDITIONS = 30;

/** The values that a condition lists. */
export interface Words {
  /** These match a string with these characters, and a number, a boolean or `null` with this text. */
  readonly bare: ReadonlySet<string>;
  /** These match only a string. */
  readonly quoted: ReadonlySet<string>;
}

/** One `--where`. */
export interface Condition {
  /** The path as it was typed. */
  readonly name: string;
  readonly steps: readonly Segment[];
  /** The values to match. Without a list, any value but `null` matches. */
  readonly words: Words | null;
  readonly isNegated: boolean;
}

/** Conditions that must all hold for a value. */
export class Conditions {
  /** The bits that are set for a value that passes: those of the conditions that are not negated. */
  readonly wanted: number;
  /** For the kernel, which tests a value as it copies it. */
  readonly root: ConditionProbe;
  /** For the slow path: it keeps just what `holdFor` needs. */
  readonly filter: KeyFilter;
  private readonly probes = new Map<PathSet, ConditionProbe>();

  /** A path's name is taken out of `unmatched` once some key has matched it. */
  constructor(
    readonly list: readonly Condition[],
    private readonly convert: Settings["convert"],
    private readonly unmatched: Set<string>,
  ) {
    this.wanted = list.reduce((bits, { isNegated }, id) => (isNegated ? bits : bits | (1 << id)), 0);
    const paths = list.map(({ name, steps }, id) => ({ id, name, steps }));
    this.root = this.probeAt(PathSet.of(paths, false));
    this.filter = this.root.filter;
  }

  /** Whether all the conditions hold for a value, given as compact JSON with unconverted keys. */
  holdFor(text: string): boolean {
    let met = 0;
    visitPaths(text, this.root.paths, this.belowKey, (place, value) => {
      const probe = this.probeAt(place);
      if (value !== "null") met |= probe.presenceBits;
      if (value[0] === '"') met |= probe.compare(unquote(value), true);
      else if (value[0] !== "{" && value[0] !== "[") met |= probe.compare(value, false);
    });
    return met === this.wanted;
  }

  readonly belowKey = (place: PathSet, key: string): PathSet => place.member(key, this.convert?.(key) ?? key);

  probeAt(place: PathSet): ConditionProbe {
    return getOrCreate(this.probes, place, () => {
      for (const { name } of place.ended) this.unmatched.delete(name);
      return new ConditionProbe(place, this);
    });
  }
}

/** The conditions at one place in a value. */
class ConditionProbe implements Probe {
  readonly wanted: number;
  readonly presenceBits: number;
  readonly listedValues: Uint8Array | null;
  readonly hasWildcard: boolean;
  readonly namedItems: number;
  readonly filter: KeyFilter;
  private readonly listed: [bit: number, words: Words][] = [];

  constructor(
    readonly paths: PathSet,
    private readonly conditions: Conditions,
  ) {
    this.wanted = conditions.wanted;
    this.presenceBits = 0;
    for (const { id } of paths.ended) {
      const { words } = conditions.list[id];
      if (words === null) this.presenceBits |= 1 << id;
      else this.listed.push([1 << id, words]);
    }
    const values = this.listed.flatMap(([, { bare, quoted }]) => [...bare, ...quoted]);
    this.listedValues = values.length === 0 ? null : bloomFilterOf(values);
    this.hasWildcard = paths.hasWildcard;
    this.namedItems = paths.namedItems;
    this.filter = {
      namedItems: paths.namedItems,
      below: (key) => this.below(key)?.filter,
      // The items before a named one stay, so that its index still holds in the copy.
      item: (index) => (index < paths.namedItems ? conditions.probeAt(paths.item(index)) : this.item(index))?.filter,
      isReserved: () => false,
    };
  }

  below({ wire }: KeyNames): ConditionProbe | undefined {
    const below = this.conditions.belowKey(this.paths, wire);
    return below.isEmpty ? undefined : this.conditions.probeAt(below);
  }

  item(index: number): ConditionProbe | undefined {
    const below = this.paths.item(index);
    return below.isEmpty ? undefined : this.conditions.probeAt(below);
  }

  compare(text: string, isString: boolean): number {
    let met = 0;
    for (const [bit, { bare, quoted }] of this.listed) if (bare.has(text) || (isString && quoted.has(text))) met |= bit;
    return met;
  }
}
