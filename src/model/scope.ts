import { convertKey, skeletonOf } from "../keys/convert.js";
import { getOrCreate, unlessThrown } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { DEEP, EVERY, type Segment, selects } from "../path/parse.js";

/** A key that only a wildcard selects. */
export const ANY_KEY = NaN;

/** An index that only a wildcard selects. */
export const ANY_ITEM = Infinity;

const isIndex = (segment: Segment): boolean => /^\d+$/.test(`${segment}`);

export const nextStep = (path: Segment[]) => path[path[0] === DEEP ? 1 : 0] as Exclude<Segment, typeof DEEP>;

/**
 * The state of matching the `verbatim` paths at some depth of the document, which decides whether keys are converted.
 * Scopes are interned, so a plan has only a few.
 */
export class Scope {
  readonly isVerbatim: boolean;
  /** Converts a key here; `null` where keys stay as written. */
  readonly convert: Settings["convert"];
  /** A `verbatim` path names a key or an index here, so the children may have different scopes. */
  readonly tellsApart: boolean;
  /** A `verbatim` path names an index here, so an array's items may have different scopes. */
  readonly tellsItemsApart: boolean;
  private ofItems: Scope | undefined = undefined;

  private constructor(
    private readonly settings: Settings,
    /** What remains of each path that leads through here. */
    readonly paths: Segment[][],
    private readonly all: Map<string, Scope>,
  ) {
    this.isVerbatim = paths.some((path) => path.length === 0);
    this.convert = this.isVerbatim ? null : settings.convert;
    this.tellsApart = !this.isVerbatim && paths.some((path) => path[0] !== EVERY);
    this.tellsItemsApart = !this.isVerbatim && paths.some((path) => isIndex(nextStep(path)));
  }

  static root(settings: Settings): Scope {
    return new Scope(settings, settings.verbatim, new Map());
  }

  /** A scope in which no key is converted. */
  get verbatim(): Scope {
    return getOrCreate(this.all, "[[]]", () => new Scope(this.settings, [[]], this.all));
  }

  /** The keys and indexes whose scope may differ from that of `ANY_KEY`. */
  get namedSteps(): (string | number)[] {
    return this.tellsApart ? [ANY_ITEM, ...this.paths.flatMap((path) => nextStep(path) ?? [])] : [];
  }

  below(step: string | number): Scope {
    if (this.isVerbatim || this.paths.length === 0) return this;
    const isItem = typeof step === "number" && !Number.isNaN(step);
    if (!isItem || this.tellsItemsApart) return this.follow(step, isItem);
    this.ofItems ??= this.follow(ANY_ITEM, true);
    return this.ofItems;
  }

  /** Like `below`, for a key or an index met in the input. It also notifies `verbatimWatcher`. */
  meet(step: string | number): Scope {
    this.settings.verbatimWatcher?.meet(step, this);
    return this.below(step);
  }

  private follow(step: string | number, isItem: boolean): Scope {
    const restOf = (path: Segment[]): Segment[][] => {
      const [first] = path;
      if (first === DEEP) return [path, ...restOf(path.slice(1))];
      // A key passes through arrays, to the objects in them.
      if (isItem && first !== EVERY && !isIndex(first)) return [path];
      const isNamed = typeof step === "string" && typeof first === "string" && this.mayStandFor(step, first);
      return isNamed || (Number.isNaN(step) ? first === EVERY : selects(first, step)) ? [path.slice(1)] : [];
    };
    // Without repeats, or a path with ".." would make a new scope at every depth.
    const rest = [...new Map(this.paths.flatMap(restOf).map((path) => [JSON.stringify(path), path])).values()];
    return getOrCreate(this.all, JSON.stringify(rest), () => new Scope(this.settings, rest, this.all));
  }

  /** Whether `rename` gives this key another name. */
  renames(wire: string): boolean {
    return this.convert !== null && this.settings.rename.has(wire);
  }

  /** Whether `rename` gives this name to some key. */
  renamesTo(name: string): boolean {
    return this.convert !== null && [...this.settings.rename.values()].includes(name);
  }

  /** The key that fills a declared name, where `rename` or `verbatim` decides that and no style does. */
  wireFor(name: string): string | undefined {
    return this.isVerbatim ? name : [...this.settings.rename].find(([, renamed]) => renamed === name)?.[0];
  }

  /** Whether a declared name and a converted key differ only in case style, as `userID` and `userId` do. */
  restyles(name: string, converted: string): boolean {
    const { keys } = this.settings;
    if (this.convert === null || keys === undefined) return false;
    return skeletonOf(name) === skeletonOf(converted) && convertKey(name, keys) === converted;
  }

  /** Whether a key stands for a declared name here. It throws what a `keys` function throws. */
  standsFor(wire: string, name: string): boolean {
    if (wire === name && !this.renames(wire)) return true;
    const converted = this.convert?.(wire) ?? wire;
    return converted === name || this.restyles(name, converted);
  }

  /** Like `standsFor`, but `false` if the `keys` function throws. For keys that may otherwise never be converted. */
  mayStandFor(wire: string, name: string): boolean {
    return unlessThrown(() => this.standsFor(wire, name)) ?? false;
  }
}

/** Maps a key or an index to `make` of its scope. If all children share one scope, `make` is called only once. */
export function perChild<Made>(scope: Scope, make: (below: Scope) => Made): (step: string | number) => Made {
  if (scope.tellsApart) return (step) => make(scope.meet(step));
  let made: Made | undefined;
  return () => {
    made ??= make(scope.below(ANY_KEY));
    return made;
  };
}
