import { getOrCreate } from "../../objects.js";
import { DEEP, EVERY, type Segment } from "../../path/parse.js";

/** One interpretation of a path given to a flag. Interpretations of the same text share their `id`. */
export interface NamedPath {
  readonly id: number;
  readonly name: string;
  readonly steps: readonly Segment[];
}

/** A path, and how many of its steps have matched. */
type Progress = readonly [path: NamedPath, matched: number];

/** What all the states of one automaton share. */
interface Automaton {
  readonly paths: readonly NamedPath[];
  /** A key also applies to the objects inside an array, so `a.b` matches `a[*].b`. */
  readonly passesArrays: boolean;
  readonly states: Map<string, PathSet>;
}

/**
 * The paths that lead through one place in a result: a state of a lazily built automaton, so equal sets are identical.
 * A dot leads into a member, and also matches a dot in a key.
 */
export class PathSet {
  /** The paths that end here. */
  readonly ended: NamedPath[] = [];
  /** One more than the highest array index that a path names here. */
  readonly namedItems: number;
  /** The state below a key that no path names. */
  private belowOthers: PathSet | undefined = undefined;
  private readonly anyKey: Progress[] = [];
  private readonly byKey = new Map<string, Progress[]>();
  private readonly anyItem: Progress[] = [];
  private readonly byIndex = new Map<number, Progress[]>();
  private readonly belowKey = new Map<string, PathSet>();
  private readonly belowItem = new Map<number, PathSet>();

  static of(paths: readonly NamedPath[], passesArrays: boolean): PathSet {
    return new PathSet(
      paths.map((path) => [path, 0]),
      { paths, passesArrays, states: new Map() },
    );
  }

  private constructor(
    private readonly progress: readonly Progress[],
    private readonly automaton: Automaton,
  ) {
    for (const [path, matched] of progress) this.index(path, matched);
    this.namedItems = Math.max(-1, ...this.byIndex.keys()) + 1;
  }

  private index(path: NamedPath, matched: number): void {
    const step = path.steps.at(matched);
    if (step === undefined) this.ended.push(path);
    else if (step === DEEP || step === EVERY) {
      const next: Progress = [path, step === DEEP ? matched : matched + 1];
      this.anyKey.push(next);
      this.anyItem.push(next);
      if (step === DEEP) this.index(path, matched + 1);
    } else {
      const { passesArrays } = this.automaton;
      if (typeof step === "number" || (!passesArrays && /^(?:0|[1-9]\d*)$/.test(step))) {
        getOrCreate(this.byIndex, Number(step), () => []).push([path, matched + 1]);
      } else if (passesArrays) this.anyItem.push([path, matched]);
      let end = matched;
      do getOrCreate(this.byKey, path.steps.slice(matched, ++end).join("."), () => []).push([path, end]);
      while (typeof path.steps.at(end) === "string");
    }
  }

  get isEmpty(): boolean {
    return this.progress.length === 0;
  }

  /** Some path goes on below this place. */
  get leadsOn(): boolean {
    return this.ended.length < this.progress.length;
  }

  /** Some path goes on below any key. */
  get hasWildcard(): boolean {
    return this.anyKey.length > 0;
  }

  /** The ids of the paths that go on below every key of an object, or every item of an array. */
  idsBelowAll(isObject: boolean): number[] {
    return (isObject ? this.anyKey : this.anyItem).map(([path]) => path.id);
  }

  /** The keys that the paths name here. */
  get keys(): string[] {
    return [...this.byKey.keys()];
  }

  get names(): string[] {
    return this.progress.map(([path]) => path.name);
  }

  /** The state below a key, which goes by its old name or its new one. */
  member(oldName: string, newName: string = oldName): PathSet {
    const byOld = this.byKey.get(oldName);
    const byNew = newName === oldName ? undefined : this.byKey.get(newName);
    const named = byOld ?? byNew;
    if (named === undefined) {
      this.belowOthers ??= this.stateOf(this.anyKey);
      return this.belowOthers;
    }
    if (byOld && byNew) return this.stateOf([...byOld, ...byNew, ...this.anyKey]);
    return getOrCreate(this.belowKey, byOld ? oldName : newName, () => this.stateOf([...named, ...this.anyKey]));
  }

  item(index: number): PathSet {
    const named = this.byIndex.get(index);
    return getOrCreate(this.belowItem, named ? index : -1, () => this.stateOf([...(named ?? []), ...this.anyItem]));
  }

  private stateOf(progress: Progress[]): PathSet {
    const { automaton } = this;
    const distinct = new Map(progress.map((one) => [`${automaton.paths.indexOf(one[0])}:${one[1]}`, one]));
    const signature = [...distinct.keys()].sort().join();
    return getOrCreate(automaton.states, signature, () => new PathSet([...distinct.values()], automaton));
  }
}
