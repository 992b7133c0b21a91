import { indexOfKey, isSparse } from "../handlers/index-keys.js";
import { type Blueprint, type Container, type Field, type Key, type Node, Rule, Storage } from "../model/model.js";

/** Makes the value of a cell. */
export type TapeReader = (cell: number) => unknown;

/** Caching the steps of every long layout would take quadratic memory. */
const MAX_CACHED_STEPS = 24;

/** The blueprint of a plain object with declared fields, or `null` for any other container. */
const blueprintOf = ({ operation }: Container): Blueprint | null =>
  operation.kind === "fields" && !operation.blueprint.create ? operation.blueprint : null;

/** The keys that an object has, in order. Objects with the same keys share one layout, and in time a constructor. */
export class KeyLayout {
  readonly length: number;
  /** The child layouts, by their added key. Layouts form a transition tree, as hidden classes do. */
  children: Map<string, KeyLayout> | null = null;
  /** Objects made so far without a constructor. */
  uses = 0;
  /** A fingerprint of the last object that started with these keys and had more, which were not interned. */
  lastOverflow = 0;
  /** It recurs, and can have a constructor. */
  wantsConstructor = false;
  /** Takes the cell of the first member. */
  construct: TapeReader | null = null;
  /** Every key can simply be assigned to a plain object: the key policy has nothing to say. */
  readonly isFastPath: boolean;
  /** The highest key that is an array index, or -1, and how many such keys there are. */
  readonly maxIndex: number;
  readonly indexCount: number;
  /** The last key. Its `Key` is not kept, since that would keep a retired table alive. */
  readonly wire: string;
  readonly node: Node;
  readonly name: string | symbol;
  /** The array index that `name` spells, or -1. */
  readonly index: number;
  /** In an object with declared fields, the slot of the field that the key fills, or -1. */
  private readonly slot: number;
  private steps: KeyLayout[] | null = null;

  constructor(
    readonly id: number,
    readonly container: Container,
    readonly parent: KeyLayout | null,
    key: Key,
  ) {
    const index = indexOfKey(key.name);
    this.length = parent === null ? 0 : parent.length + 1;
    const isPlainObject = container.storage === Storage.Members || blueprintOf(container) !== null;
    this.isFastPath = parent === null ? isPlainObject : parent.staysFastWith(key);
    this.maxIndex = Math.max(parent?.maxIndex ?? -1, index);
    this.indexCount = (parent?.indexCount ?? 0) + (index < 0 ? 0 : 1);
    this.wire = key.wire;
    this.node = key.node;
    this.name = key.name;
    this.index = index;
    this.slot = key.slot;
  }

  /** Whether an object with just these keys needs nothing but its assignments: no default, and no error for a missing field. */
  get canHaveConstructor(): boolean {
    const blueprint = blueprintOf(this.container);
    if (!this.isFastPath || blueprint === null) return this.isFastPath;
    const filled = new Set(this.eachStep().map((step) => step.slot));
    const needsNothing = ({ isRequired, makeDefault, isHidden }: Field, slot: number): boolean =>
      filled.has(slot) ? !isHidden : !isRequired && !makeDefault;
    return this.indexCount === 0 && blueprint.fields.every(needsNothing);
  }

  /** The steps in the order of the result's properties. Declared fields come first, in their declared order. */
  propertyOrder(): readonly KeyLayout[] {
    const steps = this.eachStep();
    if (blueprintOf(this.container) === null) return steps;
    const declared = steps.filter((step) => step.slot >= 0).sort((one, other) => one.slot - other.slot);
    return [...declared, ...steps.filter((step) => step.slot < 0)];
  }

  get hasSparseIndexes(): boolean {
    return isSparse(this.maxIndex, this.indexCount);
  }

  /** The layouts of this one's prefixes, from its first key to its last. */
  eachStep(): readonly KeyLayout[] {
    if (this.steps !== null) return this.steps;
    const steps = new Array<KeyLayout>(this.length).fill(this);
    for (let step: KeyLayout = this; step.parent !== null; step = step.parent) steps[step.length - 1] = step;
    if (this.length <= MAX_CACHED_STEPS) this.steps = steps;
    return steps;
  }

  private staysFastWith({ rule, text, name }: Key): boolean {
    if (!this.isFastPath || rule !== Rule.Keep || text in Object.prototype) return false;
    for (let step: KeyLayout = this; step.parent !== null; step = step.parent) if (step.name === name) return false;
    return true;
  }
}
