import { EVERY, type Segment, selects } from "../path/parse.js";
import type { Settings } from "./settings.js";

/** A step that only a wildcard selects. */
export const ANY_STEP = NaN;

/** A place in the document, as far as the `verbatim` option can tell places apart. A plan has only a few. */
export class Scope {
  readonly isVerbatim: boolean;
  /** Converts a key here; `null` where keys stay as written. */
  readonly convert: Settings["convert"];
  /** Some path names a key or an index here, so the children differ. */
  readonly tellsApart: boolean;

  private constructor(
    private readonly settings: Settings,
    /** What remains of each path that leads through here. */
    private readonly paths: Segment[][],
    private readonly all: Map<string, Scope>,
  ) {
    this.isVerbatim = paths.some((path) => path.length === 0);
    this.convert = this.isVerbatim ? null : settings.convert;
    this.tellsApart = !this.isVerbatim && paths.some((path) => path[0] !== EVERY);
  }

  static root(settings: Settings): Scope {
    return new Scope(settings, settings.verbatim, new Map());
  }

  below(step: string | number): Scope {
    if (this.isVerbatim || this.paths.length === 0) return this;
    const rest = this.paths
      .filter(([first]) => (Number.isNaN(step) ? first === EVERY : selects(first, step)))
      .map((path) => path.slice(1));
    const signature = JSON.stringify(rest);
    const scope = this.all.get(signature) ?? new Scope(this.settings, rest, this.all);
    this.all.set(signature, scope);
    return scope;
  }
}

/** Gives what `make` gives for the scope below a step, and asks only once where the children are all alike. */
export function perChild<Made>(scope: Scope, make: (below: Scope) => Made): (step: string | number) => Made {
  if (scope.tellsApart) return (step) => make(scope.below(step));
  let made: Made | undefined;
  return () => {
    made ??= make(scope.below(ANY_STEP));
    return made;
  };
}
