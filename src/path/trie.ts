import { EVERY, type Segment } from "./parse.js";

export interface HasSegments {
  /** They have no `..`. */
  readonly segments: readonly Segment[];
}

/** Some paths, merged so that one look-up for each step of a document tells which of them go on. */
export class PathTrie<Item extends HasSegments> {
  /** The paths that end here. */
  readonly ending: readonly Item[];
  /** By a key, or by an index as text. Each has the paths of `others` too. */
  readonly named = new Map<string, PathTrie<Item>>();
  /** Below the steps that only a wildcard selects. */
  readonly others: PathTrie<Item> | null;

  constructor(
    /** The paths that end here or below. */
    readonly paths: readonly Item[],
    readonly depth = 0,
  ) {
    this.ending = paths.filter(({ segments }) => segments.length === depth);
    const going = paths.filter(({ segments }) => segments.length > depth);
    const nameOf = ({ segments }: Item): string | null => (segments[depth] === EVERY ? null : `${segments[depth]}`);
    for (const name of new Set(going.map(nameOf))) {
      if (name === null) continue;
      const selected = going.filter((path) => (nameOf(path) ?? name) === name);
      this.named.set(name, new PathTrie(selected, depth + 1));
    }
    const wild = going.filter((path) => nameOf(path) === null);
    this.others = wild.length === 0 ? null : new PathTrie(wild, depth + 1);
  }

  below(step: string | number): PathTrie<Item> | null {
    return (this.named.size === 0 ? undefined : this.named.get(`${step}`)) ?? this.others;
  }
}
