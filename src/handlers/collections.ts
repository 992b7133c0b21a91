// Handlers for containers whose keys or length are data: plain objects, records, maps, arrays and tuples.

import { MAX_ARRAY } from "../limits.js";
import { type Context, type Frame, type Key, type Node, type NodeForStep, Rule, Storage } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import { defineOwn } from "../objects.js";
import type { Presence } from "../shape/resolved.js";
import { indexOfKey, isSparse, makeSparse } from "./index-keys.js";
import { dropStringKeyed, KeyPolicyHandler, type Naming } from "./key-policy.js";
import { SKIP, SkippingHandler } from "./skipping.js";

/** Whether a key of a record fits. If it does not, the issue has been reported. */
export type KeyCheck = (key: string, context: Context) => boolean;

type Members = Record<PropertyKey, unknown>;

export class MembersHandler extends KeyPolicyHandler {
  constructor(
    naming: Naming,
    private readonly nodeForStep: NodeForStep,
    private readonly checkKey: KeyCheck | null = null,
    private readonly dropsProto = false,
  ) {
    super(naming);
  }

  override open(frame: Frame): void {
    frame.target = {};
  }

  override describe(key: Key): boolean {
    const isFinal = this.name(key);
    key.node = this.nodeForStep(key.wire);
    if (this.dropsProto && key.wire === "__proto__") {
      key.rule = Rule.Drop;
      return false;
    }
    if (isFinal && !(key.text in Object.prototype || indexOfKey(key.text) > 0)) key.slot = 0;
    return isFinal && this.checkKey === null;
  }

  protected has(frame: Frame, key: Key): boolean {
    return Object.hasOwn(frame.target as Members, key.name) || Object.hasOwn(frame.target as Members, key.text);
  }

  override member(frame: Frame, context: Context): Node {
    const node = super.member(frame, context);
    if (node === SKIP || this.checkKey?.(frame.currentKey.wire, context) === false) return SKIP;
    dropStringKeyed(frame.target as Members, frame.currentKey);
    return node;
  }

  override add(frame: Frame, value: unknown): void {
    const target = frame.target as Members;
    const { name, slot, text } = frame.currentKey;
    dropStringKeyed(target, frame.currentKey);
    if (slot === 0) target[name] = value;
    else if (text in Object.prototype) defineOwn(target, name, value);
    else {
      if (!frame.notes?.hasSparseElements && isSparse(indexOfKey(text), frame.count)) {
        frame.openNotes().hasSparseElements = true;
        makeSparse(target);
      }
      target[name] = value;
    }
  }

  override complete(frame: Frame): unknown {
    return frame.target;
  }

  override preview(frame: Frame, child: unknown): unknown {
    if (child !== MISSING) this.add(frame, child);
    return frame.target;
  }
}

export class MapHandler extends MembersHandler {
  override open(frame: Frame): void {
    frame.target = new Map();
  }

  protected override has(frame: Frame, key: Key): boolean {
    return (frame.target as Map<unknown, unknown>).has(key.name);
  }

  override add(frame: Frame, value: unknown): void {
    (frame.target as Map<unknown, unknown>).set(frame.currentKey.name, value);
  }
}

/**
 * Makes an array with no literal, which avoids V8's allocation-site pretenuring. After one large result has lived long,
 * a literal would allocate in the old generation for every shape, where dead arrays keep their items alive.
 */
export const listOf = (...items: unknown[]): unknown[] => items;

/** The items buffered in a `Storage.ShortList` frame, as an array of exactly that size. */
export function shortList({ count, first, second, third }: Frame): unknown[] {
  if (count === 0) return listOf();
  if (count === 1) return listOf(first);
  return count === 2 ? listOf(first, second) : listOf(first, second, third);
}

/** Turns a `Storage.ShortList` frame into a `Storage.List`, whose array can grow. */
export function toList(frame: Frame): void {
  if (frame.storage !== Storage.ShortList) return;
  frame.target = shortList(frame);
  frame.storage = Storage.List;
}

export function failLongArray(context: Context): never {
  const advice = `The JavaScript engine can hold no more. Stream the items with ${context.settings.wording.streaming}.`;
  return context.fail({ code: "LIMIT", limit: "valueBytes", problem: `More than ${MAX_ARRAY} items`, advice });
}

export class ListHandler extends SkippingHandler {
  constructor(readonly nodeForStep: NodeForStep) {
    super();
  }

  override open(frame: Frame): void {
    if (frame.storage === Storage.ShortList) frame.storage = Storage.List;
    frame.target = listOf();
  }

  override element(frame: Frame, _context: Context): Node {
    return this.nodeForStep(frame.count);
  }

  override add(frame: Frame, value: unknown, context: Context): void {
    if (frame.count >= MAX_ARRAY) failLongArray(context);
    placeItem(frame, value);
  }

  override complete(frame: Frame, _context: Context): unknown {
    return frame.target;
  }

  override preview(frame: Frame, child: unknown): unknown {
    toList(frame);
    if (child !== MISSING) placeItem(frame, child);
    return frame.target;
  }
}

/** By index and not by `push`, since a preview of the item may be there. */
function placeItem(frame: Frame, item: unknown): void {
  (frame.target as unknown[])[frame.count - (frame.notes?.omitted ?? 0)] = item;
}

export class TupleHandler extends ListHandler {
  private readonly minLength: number;

  constructor(
    nodeForStep: NodeForStep,
    private readonly items: readonly Presence[],
  ) {
    super(nodeForStep);
    this.minLength = items.filter((item) => item.isRequired).length;
  }

  override element(frame: Frame, context: Context): Node {
    if (frame.count < this.items.length) return super.element(frame, context);
    if (frame.count === this.items.length) this.reportLength("more", context);
    return SKIP;
  }

  override complete(frame: Frame, context: Context): unknown {
    const { count, target } = frame;
    if (count < this.minLength) return this.reportLength(count, context);
    try {
      for (let index = count; index < this.items.length; index++) {
        const { makeDefault } = this.items[index];
        if (makeDefault === undefined) continue;
        const list = target as unknown[];
        while (list.length < index) list.push(undefined);
        list.push(makeDefault());
      }
      return target;
    } catch (error) {
      return context.reportThrown("A default", error);
    }
  }

  private reportLength(found: number | string, context: Context): unknown {
    const { minLength, items } = this;
    const length = minLength < items.length ? `${minLength} to ${items.length}` : minLength;
    return context.reportIssue({
      code: "WRONG_TYPE",
      problem: `Expected an array of length ${length}, found ${found}`,
      publicMessage: `Expected an array of length ${length}.`,
    });
  }
}
