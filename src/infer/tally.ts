// Counts values into a tree of paths, within a fixed budget of memory.
import { parseDate } from "../handlers/dates.js";
import { Kind } from "../model/model.js";
import { fold, foldMaps, MAX_COLUMNS, RULES_UNDER_PRESSURE, weightOf, weightOfKey } from "./folding.js";
import { Field, fieldsAt, PathNode } from "./path-node.js";
import { doKeysRecur, MAX_FIELDS } from "./records.js";
import { clear, findHalfRead, rollBack } from "./rollback.js";
import { countGroups, dropCandidate, mayBeCandidate, noteTag } from "./tag-candidates.js";

/** The memory budget, in nodes (see `weightOf`). Shallow paths may exceed it, up to twice this. */
const BUDGET = 30_000;
const MAX_DEPTH = 32;

/** An object with a longer key is treated as a map. */
const MAX_KEY_LENGTH = 256;

/** It takes this many objects to show that their keys do not recur. */
const MIN_OBJECTS = 16;

/** `parseDate` also takes eight digits, which are more often an id. */
const isDate = (text: string): boolean => /\D/.test(text) && parseDate(text) !== undefined;

export class Tally {
  /** A virtual array that holds all the matched values. */
  private readonly top = new PathNode();
  private container = this.top;
  /** The open containers around `container`, outermost first. */
  private readonly ancestors: PathNode[] = [];

  // The last key: where its value is counted, its field, its offset, and whether its object had it before.
  private member: PathNode | null = null;
  private field: Field | null = null;
  private keyStart = 0;
  private isRepeatedKey = false;

  private weight = 0;
  private weightToFoldAt = BUDGET;
  /** Numbers the objects and the fields. */
  private serial = 0;

  /** The changes since the current transaction began can be rolled back. */
  private transaction = 1;
  /** The container that the transaction spans, or `top` if it spans a document. */
  private transactionRoot: PathNode | null = null;

  /** `findsTypes` turns on the search for dates, integers and tags. An outline needs none of them. */
  constructor(readonly findsTypes: boolean) {}

  /** The node of the matched values, as a list. It is empty before the first match. */
  get roots(): PathNode[] {
    return this.top.items === null ? [] : [this.top.items];
  }

  /** Begins a transaction that lasts until `commit` or `discardUnfinished`, unless one has begun. */
  beginDocument(): void {
    if (this.transactionRoot === null) this.beginTransaction(this.top);
  }

  commit(): void {
    this.transactionRoot = null;
  }

  /** After a fault, forgets the document that was begun, or else the item that was half read. */
  discardUnfinished(): void {
    const { top, transactionRoot } = this;
    const unfinished = transactionRoot === top ? top.items : findHalfRead(this.roots, "document");
    if (unfinished) {
      // Outside a transaction, an open container is the first value at its node.
      if (transactionRoot === top || transactionRoot === unfinished) rollBack(unfinished, this.transaction);
      else clear(unfinished);
    }
    this.container = top;
    this.ancestors.length = 0;
    this.commit();
  }

  /** Returns whether to skip the container. */
  open(isObject: boolean, start: number): boolean {
    const node = this.nextNode();
    if (node === null) return true;
    if (this.transactionRoot === null && node.hasValues) this.beginTransaction(node);
    node.start = this.count(node, isObject ? Kind.Object : Kind.Array, start);
    node.objectId = isObject ? ++this.serial : 0;
    node.previous = null;
    node.partition = 0;
    this.ancestors.push(this.container);
    this.container = node;
    return false;
  }

  close(end: number): void {
    const node = this.container;
    if (node.objectId !== 0 && node.candidates.length > 0) this.weight += countGroups(node, this.transaction);
    node.stats.bytes += end - node.start;
    node.start = -1;
    if (node === this.transactionRoot) this.commit();
    this.container = this.ancestors.pop() as PathNode;
  }

  /** Returns whether to skip the member. */
  key(key: string, start: number): boolean {
    if (this.weight >= this.weightToFoldAt) this.shrink();
    const { container } = this;
    const field = container.members === null ? this.findField(container, key) : null;
    let node = container.members;
    if (field !== null) {
      this.isRepeatedKey = field.lastObject === container.objectId;
      if (this.isRepeatedKey && field.groups !== null) dropCandidate(container, field);
      field.lastObject = container.objectId;
      node = field.nodes.at(container.partition) ?? this.addNode(container, field);
    }
    this.field = field;
    this.member = node;
    this.keyStart = start;
    if (node === null) container.lacksMembers = true;
    return node === null;
  }

  /** Gives the scalar's node, if it has one. */
  scalar(kind: Kind, start: number, end: number): PathNode | null {
    const node = this.nextNode();
    if (node === null) return null;
    const from = this.count(node, kind, start);
    node.stats.bytes += end - from;
    return node;
  }

  /** Whether the string that was just counted could still be a date or a tag. */
  wantsText(node: PathNode): boolean {
    return this.findsTypes && (node.stats.areDates || this.candidate !== null);
  }

  /** `undefined` stands for a string too long to be a date or a tag. */
  text(node: PathNode, text: string | undefined): void {
    const { candidate, container } = this;
    node.stats.areDates &&= text !== undefined && isDate(text);
    if (candidate === null) return;
    if (text === undefined || !this.hasCapacity) dropCandidate(container, candidate);
    else this.weight += noteTag(container, candidate, text);
  }

  private get candidate(): Field | null {
    const { container, field } = this;
    return container.objectId !== 0 && field !== null && mayBeCandidate(container, field) ? field : null;
  }

  private beginTransaction(root: PathNode): void {
    this.transaction++;
    this.transactionRoot = root;
  }

  /** The node for the value that comes next in the open container. */
  private nextNode(): PathNode | null {
    const { container } = this;
    if (container.objectId !== 0) return this.member;
    container.items ??= this.makeNode();
    if (container.items === null) container.lacksItems = true;
    return container.items;
  }

  /** Counts a value that starts at `start`. Returns where its bytes start, which for a member is at its key. */
  private count(node: PathNode, kind: Kind, start: number): number {
    node.save(this.transaction);
    node.stats.counts[kind]++;
    if (this.container.objectId === 0) return start;
    if (!this.isRepeatedKey) node.stats.present++;
    return this.keyStart;
  }

  /** Objects at one path tend to have their keys in one order, so the predicted key needs no lookup. */
  private findField(container: PathNode, key: string): Field | null {
    const { previous } = container;
    let field = previous === null ? container.first : previous.next;
    if (field === null || field.key !== key) {
      field = container.fields?.get(key) ?? this.addField(container, key);
      if (field === null) return null;
      // Keeping the parser's own string makes the next comparison one of pointers.
      field.key = key;
      if (previous === null) container.first = field;
      else previous.next = field;
    }
    container.previous = field;
    return field;
  }

  private addField(container: PathNode, key: string): Field | null {
    // Folding fields that are there already takes no more memory.
    const mayFold = this.hasCapacity || container.fields !== null;
    if (mayFold && (key.length > MAX_KEY_LENGTH || hasTooManyFields(container))) {
      this.weight -= weightOf([container]);
      fold(container, this.transaction);
      this.weight += weightOf([container]);
      this.weightToFoldAt = Math.min(this.weightToFoldAt, nextFoldAfter(this.weight));
      return null;
    }
    if (!this.hasCapacity) return null;
    container.fields ??= new Map();
    const field = new Field(key, container.fields.size, ++this.serial, container.lacksMembers);
    container.fields.set(key, field);
    this.weight += weightOfKey(key);
    return field;
  }

  private addNode(container: PathNode, field: Field): PathNode | null {
    const node = this.makeNode();
    if (node === null) field.isPartial = true;
    else field.nodes[container.partition] = node;
    return node;
  }

  private makeNode(): PathNode | null {
    if (!this.hasCapacity) return null;
    this.weight++;
    return new PathNode();
  }

  private get hasCapacity(): boolean {
    const depth = this.ancestors.length;
    return depth <= MAX_DEPTH && this.weight < BUDGET + BUDGET / depth;
  }

  /** Folds maps to free memory before any path has to be skipped. */
  private shrink(): void {
    for (const rule of RULES_UNDER_PRESSURE) {
      foldMaps(this.roots, "document", rule, this.transaction);
      this.weight = weightOf(this.roots);
      if (this.weight < 0.9 * BUDGET) break;
    }
    this.weightToFoldAt = nextFoldAfter(this.weight);
  }
}

/** The tree must grow by a tenth between attempts to fold it, which bounds the cost of those that free nothing. */
const nextFoldAfter = (weight: number): number => Math.max(BUDGET, 1.1 * weight);

function hasTooManyFields(node: PathNode): boolean {
  const size = node.fields?.size ?? 0;
  if (size >= MAX_COLUMNS) return true;
  return size > 0 && size % MAX_FIELDS === 0 && node.objects >= MIN_OBJECTS && !doKeysRecur([node], fieldsAt([node]));
}
