import type { KeyFilter, KeyNames } from "../../kernel/copy-engine.js";
import { getOrCreate } from "../../objects.js";
import { EVERY } from "../../path/parse.js";
import { type NamedPath, PathSet } from "./path-set.js";
import { Unmatched } from "./unmatched.js";

export interface PickRules {
  /** The paths of `--pick`, or `null` to keep all that is not omitted. */
  readonly picked: readonly NamedPath[] | null;
  readonly omitted: readonly NamedPath[];
  /** The names of the members that are added to each result. */
  readonly added: readonly string[];
  readonly unmatched: Unmatched;
}

/** What all the places of one result share. */
interface Shared {
  readonly unmatched: Unmatched;
  readonly places: Map<PathSet | null, Map<PathSet, Picks>>;
}

/** The path with a wildcard for each index. Copying by it keeps every item, so the original indexes stay valid. */
export const withAllItems = (path: NamedPath): NamedPath => ({
  ...path,
  steps: path.steps.map((step) => (typeof step === "number" ? EVERY : step)),
});

/** What `--pick` and `--omit` keep at one place in a result. */
export class Picks implements KeyFilter {
  readonly namedItems: number;

  /** Gives `null` if everything is kept. */
  static of({ picked, omitted, added, unmatched }: PickRules): Picks | null {
    const paths = picked && PathSet.of(picked, true);
    const isWhole = paths === null || paths.ended.length > 0;
    if (isWhole) unmatched.pick.clear();
    if (isWhole && omitted.length === 0 && added.length === 0) return null;
    return new Picks(isWhole ? null : paths, PathSet.of(omitted, true), added, { unmatched, places: new Map() });
  }

  /** Keeps only these paths. */
  static only(picked: readonly NamedPath[]): Picks | null {
    return Picks.of({ picked, omitted: [], added: [], unmatched: new Unmatched() });
  }

  private constructor(
    private readonly picked: PathSet | null,
    private readonly omitted: PathSet,
    private readonly added: readonly string[],
    private readonly shared: Shared,
  ) {
    this.namedItems = Math.max(picked?.namedItems ?? 0, omitted.namedItems);
  }

  below({ wire, text }: KeyNames): Picks | null | undefined {
    return this.placeOf(this.picked?.member(wire, text) ?? null, this.omitted.member(wire, text));
  }

  item(index: number): Picks | null | undefined {
    return this.placeOf(this.picked?.item(index) ?? null, this.omitted.item(index));
  }

  isReserved({ text }: KeyNames): boolean {
    return this.added.includes(text);
  }

  private placeOf(picked: PathSet | null, omitted: PathSet): Picks | null | undefined {
    const { unmatched, places } = this.shared;
    const isOmitted = omitted.ended.length > 0;
    const isWhole = picked === null || picked.ended.length > 0;
    if (isOmitted && unmatched.omit.size > 0) for (const name of omitted.names) unmatched.omit.delete(name);
    if (picked && isWhole && unmatched.pick.size > 0) for (const name of picked.names) unmatched.pick.delete(name);
    if (isOmitted || picked?.isEmpty) return undefined;
    if (isWhole && omitted.isEmpty) return null;
    const rest = isWhole ? null : picked;
    const byOmitted = getOrCreate(places, rest, () => new Map());
    return getOrCreate(byOmitted, omitted, () => new Picks(rest, omitted, [], this.shared));
  }
}
