// A tree with a node for each path in the input. Only its counts grow with the input's length.
import { Kind } from "../model/model.js";

/** How informative a scalar is as an example. */
export const enum ExampleRank {
  None,
  Null,
  EmptyString,
  Full,
}

/** What is known about the values at one path. */
class Stats {
  /** Indexed by `Kind`. */
  readonly counts = [0, 0, 0, 0, 0, 0];
  /** The size of the finished values, with their keys. */
  bytes = 0;
  /** How many objects have this member. A key that repeats within an object counts once. */
  present = 0;
  /** A scalar as JSON, truncated. */
  example = "";
  exampleRank = ExampleRank.None;
  areDates = true;
  hasFraction = false;
  hasUnsafeInteger = false;
  /** A number may be too large for a double. */
  mayOverflow = false;

  copy(other: Stats): void {
    for (let kind = 0; kind < 6; kind++) this.counts[kind] = other.counts[kind];
    this.bytes = other.bytes;
    this.present = other.present;
    this.example = other.example;
    this.exampleRank = other.exampleRank;
    this.areDates = other.areDates;
    this.hasFraction = other.hasFraction;
    this.hasUnsafeInteger = other.hasUnsafeInteger;
    this.mayOverflow = other.mayOverflow;
  }

  add(other: Stats): void {
    for (let kind = 0; kind < 6; kind++) this.counts[kind] += other.counts[kind];
    this.bytes += other.bytes;
    this.present += other.present;
    if (other.exampleRank > this.exampleRank) {
      this.example = other.example;
      this.exampleRank = other.exampleRank;
    }
    this.areDates &&= other.areDates;
    this.hasFraction ||= other.hasFraction;
    this.hasUnsafeInteger ||= other.hasUnsafeInteger;
    this.mayOverflow ||= other.mayOverflow;
  }
}

/** The statistics and children of one path. */
export class PathNode {
  readonly stats = new Stats();
  /** The stats as they were before the transaction numbered `savedIn` changed them. */
  readonly saved = new Stats();
  savedIn = 0;

  items: PathNode | null = null;
  fields: Map<string, Field> | null = null;
  /** Set once the objects here are treated as a map (see folding.ts). This one node then counts all their members. */
  members: PathNode | null = null;
  /** The first key of a folded map, as an example. */
  keyExample = "";
  /** Some items or members were skipped, because the tree was full or too deep. */
  lacksItems = false;
  lacksMembers = false;

  /** The first field of the previous object, used to predict the next object's first key. */
  first: Field | null = null;
  /** The fields that may still prove to be a union's tag. */
  candidates: Field[] = NO_FIELDS;
  /** The candidate that is named like a tag. Members after it are counted separately for each of its values. */
  discriminator: Field | null = null;

  /** The offset of the open container, or -1. No path lies inside itself, so at most one is open. */
  start = -1;
  /** The serial number of the open object, or 0 in an array. */
  objectId = 0;
  previous: Field | null = null;
  /** The open object's index into each field's `nodes`. */
  partition = 0;

  get objects(): number {
    return this.stats.counts[Kind.Object];
  }

  get hasValues(): boolean {
    return this.stats.counts.some((count) => count > 0);
  }

  get isOpen(): boolean {
    return this.start >= 0;
  }

  /** Call it before changing `stats`, so that the transaction can be rolled back. */
  save(transaction: number): void {
    if (this.savedIn === transaction) return;
    this.savedIn = transaction;
    this.saved.copy(this.stats);
  }
}

const NO_FIELDS: Field[] = [];

/** One key of the objects at a path. */
export class Field {
  /** The field that last came after this one. */
  next: Field | null = null;
  /** The `objectId` of the last object that had it. */
  lastObject = 0;
  /**
   * Index 0 counts the values that came before the discriminator. Each value of the discriminator has an index after
   * that.
   */
  readonly nodes: (PathNode | undefined)[] = [undefined];
  /** While it is a candidate: the objects grouped by its value, and the open object's group. */
  groups: Map<string, Group> | null = null;
  group: Group | null = null;

  constructor(
    public key: string,
    /** Its position among the fields of its node. */
    readonly index: number,
    /** Orders all the fields of the tree by when they were first seen. */
    public order: number,
    /** Some of its values may have been skipped. */
    public isPartial: boolean,
  ) {}
}

/** The objects in which a candidate has one value. */
export class Group {
  /** How many of them have each field, by the field's index. The candidate's own entry counts them all. */
  present: number[] = [];
  saved: number[] = [];
  savedIn = 0;

  constructor(
    /** The index into `Field.nodes`. It starts at 1. */
    readonly partition: number,
  ) {}

  save(transaction: number): void {
    if (this.savedIn === transaction) return;
    this.savedIn = transaction;
    this.saved = this.present.slice();
  }
}

export const sum = <Item>(items: readonly Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

export const countAt = (nodes: readonly PathNode[]): number => sum(nodes, (node) => sum(node.stats.counts, Number));

export const objectsAt = (nodes: readonly PathNode[]): number => sum(nodes, (node) => node.objects);

/** The kinds of value that were seen at any of these nodes. */
export const kindsAt = (nodes: readonly PathNode[]): Kind[] =>
  [Kind.Object, Kind.Array, Kind.String, Kind.Number, Kind.Boolean, Kind.Null].filter((kind) =>
    nodes.some((node) => node.stats.counts[kind] > 0),
  );

export const itemsAt = (nodes: readonly PathNode[]): PathNode[] => nodes.flatMap((node) => node.items ?? []);

export const fieldsOf = (node: PathNode): Field[] => (node.fields === null ? [] : [...node.fields.values()]);

export const nodesOf = (fields: readonly Field[]): PathNode[] =>
  fields.flatMap((field) => field.nodes.filter((node) => node !== undefined));

/** The nodes of every member of the objects at these nodes, folded or not. */
export const membersAt = (nodes: readonly PathNode[]): PathNode[] =>
  nodes.flatMap((node) => (node.members ? [node.members] : []).concat(nodesOf(fieldsOf(node))));

export const childrenAt = (nodes: readonly PathNode[]): PathNode[] => itemsAt(nodes).concat(membersAt(nodes));

/** How many objects have a key, given its fields. */
export const presenceOf = (fields: readonly Field[]): number => sum(nodesOf(fields), (node) => node.stats.present);

/** The fields of all these nodes by key, in the order in which they were first seen. Those with no values are left out. */
export function fieldsAt(nodes: readonly PathNode[]): Map<string, Field[]> {
  const byKey = new Map<string, Field[]>();
  const all = nodes.flatMap(fieldsOf).filter((field) => field.nodes.some((node) => node?.hasValues));
  for (const field of all.sort((one, other) => one.order - other.order)) {
    const same = byKey.get(field.key);
    if (same) same.push(field);
    else byKey.set(field.key, [field]);
  }
  return byKey;
}
