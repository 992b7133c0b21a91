import type { Container, Key, Node } from "../model/model.js";

/** Makes the value of a cell. */
export type Build = (cell: number) => unknown;

/** The keys that an object has, in order. Objects with the same keys share one, and in time a constructor. */
export class KeyLayout {
  readonly length: number;
  /** The sequences with one more key, by that key. */
  longer: Map<string, KeyLayout> | null = null;
  /** Objects made so far without a constructor. */
  uses = 0;
  construct: Build | null = null;
  /** The last key. Its `Key` is not kept, since that would keep a retired table alive. */
  readonly wire: string;
  readonly node: Node;
  readonly name: string | symbol;

  constructor(
    readonly id: number,
    readonly container: Container,
    readonly shorter: KeyLayout | null,
    key: Key,
    /** Each key so far can simply be assigned to a plain object: the key policy has nothing to say. */
    readonly isFastPath: boolean,
  ) {
    this.length = shorter === null ? 0 : shorter.length + 1;
    this.wire = key.wire;
    this.node = key.node;
    this.name = key.name;
  }

  /** The sequence that ends at each of its keys. */
  eachStep(): KeyLayout[] {
    const steps = new Array<KeyLayout>(this.length);
    for (let step: KeyLayout = this; step.shorter !== null; step = step.shorter) steps[step.length - 1] = step;
    return steps;
  }
}
