// Lays a plan's nodes out in the kernel's memory as they are needed, and describes the keys that the kernel meets.

import { NO_KEY, SKIP } from "../handlers/skipping.js";
import { type Container, type Key, Kind, type Node, Rule } from "../model/model.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { Address } from "../scan/memory-map.js";
import { asciiText } from "../scan/text.js";
import { bytes, doubles, int32s } from "../scan/window.js";
import { Action, Cell, Descriptor, Interned, KeyFlag } from "./abi.js";
import { isPlain, KINDS, type Operation, orderedSlots, readingOf, type Slots } from "./analysis.js";
import { allocate, allocateInterned, allocateRecord, getField, SUCCESSORS, setField, stringAt } from "./arena.js";
import type { HostCallbacks } from "./context.js";
import { KeyLayout } from "./key-layouts.js";

/** An object with more keys than this is a lookup table, and a constructor for it would be too large to optimise. */
const MAX_LAYOUT_KEYS = 256;

/** What one plan may intern. Past that, new keys go through the key policy one by one. */
export const MAX_INTERNED = 4096;

export class Descriptors implements HostCallbacks {
  internedCount = 0;
  /** By a descriptor's id. */
  private readonly nodes: Node[] = [];
  /** By node, and for plain data also by the parent's key, which best predicts an object's first key. */
  private readonly descriptors = new Map<Node, Map<string, number>>();
  /** The interned keys that are dropped and may not come twice, each prefixed by its descriptor. */
  private readonly uniqueKeys = new Set<string>();
  private readonly roots = new Map<Container, number>();

  constructor(
    private readonly settings: Settings,
    /** By id. They outlast the descriptors, and so do their constructors. */
    private readonly layouts: KeyLayout[],
  ) {}

  descriptorFor(node: Node, keyAbove = ""): number {
    const context = isPlain(node) ? keyAbove : "";
    const known = getOrCreate(this.descriptors, node, () => new Map());
    let descriptor = known.get(context);
    if (descriptor !== undefined) return descriptor;
    descriptor = allocateRecord(Descriptor.Size, this.nodes.length, MAX_INTERNED);
    if (descriptor === 0) return Address.NoDescriptor;
    this.nodes.push(node);
    known.set(context, descriptor);
    for (const kind of KINDS) {
      const { operation, range } = readingOf(node, kind);
      const bounds = descriptor + (kind === Kind.String ? Descriptor.Lengths : Descriptor.Numbers);
      if (range) doubles.set([range.min, range.max], bounds >> 3);
      bytes[descriptor + Descriptor.String + kind] =
        this.actionFor(operation, kind, descriptor, context) | (range ? Action.InRange : 0);
    }
    return descriptor;
  }

  /** Also fills in the descriptor's fields that the action reads. */
  private actionFor(operation: Operation, kind: Kind, descriptor: number, context: string): Action {
    switch (operation.kind) {
      case "bailOut":
        return Action.BailOut;
      case "identity":
        return Action.Take;
      case "double":
        return operation.mayBeInfinite ? Action.Take : Action.FiniteDouble;
      case "safeInteger":
        return Action.Integer;
      case "doubleInSafeRange":
        return Action.SafeDouble;
      case "oneOf":
        return Action.Interned;
      case "opaque":
        return kind === Kind.Number ? Action.Span : Action.Take;
      case "raw": {
        // The kernel checks `stringBytes` only for strings and containers, so no other raw value may be able to exceed
        // it.
        const { stringBytes, numberBytes } = this.settings.limits;
        return stringBytes > numberBytes + 4 ? Action.Span : Action.BailOut;
      }
      case "tagged":
        return Action.Tagged;
      case "list":
        return this.describeArray(descriptor, this.descriptorFor(operation.item, context), -1);
      case "tuple": {
        const items = operation.items.map((node) => this.descriptorFor(node));
        const address = allocate(4 * items.length + 4);
        if (address !== 0) int32s.set(items, address >> 2);
        return this.describeArray(descriptor, address, items.length);
      }
      case "slots": {
        const { fields } = operation.slots.blueprint;
        setField(descriptor, Descriptor.Slots, fields.length);
        setField(descriptor, Descriptor.Required, fields.filter((field) => field.isRequired).length);
        return Action.Slots;
      }
      case "members":
        return this.describeMembers(operation.container, descriptor);
    }
  }

  private describeArray(descriptor: number, items: number, length: number): Action {
    setField(descriptor, Descriptor.Items, items);
    setField(descriptor, Descriptor.Length, length);
    return items === 0 ? Action.BailOut : Action.List;
  }

  private describeMembers(container: Container, descriptor: number): Action {
    const root = getOrCreate(this.roots, container, () => {
      const known = this.layouts.find((one) => one.container === container && one.length === 0);
      return allocateRecord(Interned.Bytes, (known ?? this.addLayout(container, null, NO_KEY)).id, 0);
    });
    setField(descriptor, Descriptor.Root, root);
    if (container.item) {
      setField(descriptor, Descriptor.Capacity, SUCCESSORS);
      setField(descriptor, Descriptor.Others, this.descriptorFor(container.item, "*"));
    }
    return root === 0 ? Action.BailOut : Action.KeyLayout;
  }

  private addLayout(container: Container, parent: KeyLayout | null, key: Key): KeyLayout {
    const layout = new KeyLayout(this.layouts.length, container, parent, key);
    this.layouts.push(layout);
    return layout;
  }

  private interned(length: number, id: number, descriptor: number, successors: number = MAX_INTERNED): number {
    this.internedCount++;
    return allocateInterned(length, id, successors, descriptor);
  }

  private operationAt(descriptor: number, kind: Kind): Operation {
    return readingOf(this.nodes[getField(descriptor, Descriptor.Id)], kind).operation;
  }

  internKey(descriptor: number, owner: number, start: number, length: number): number {
    if (this.internedCount >= MAX_INTERNED) return 0;
    const operation = this.operationAt(descriptor, Kind.Object);
    const wire = stringAt(start);
    try {
      if (operation.kind === "tagged") return this.interned(length, 0, operation.detour.isTag(wire) ? descriptor : 0);
      if (operation.kind === "slots") {
        return this.internField(descriptor, operation.slots, operation.container.keyTable.find(wire, 0), length);
      }
      return this.internMember(this.layouts[getField(owner, Interned.Id)], wire, length);
    } catch {
      // The user's `keys` function threw. It will throw again where the key's position is known, and be reported there.
      return 0;
    }
  }

  private internField(descriptor: number, slots: Slots, { slot, node, rule, wire }: Key, length: number): number {
    if (slot < 0 ? rule !== Rule.Drop : node !== slots.nodes[slot]) return 0;
    let flags = 0;
    if (slot < 0 && this.settings.duplicateKeys === "reject") {
      // The kernel marks interned bytes, so a second spelling of the key (other escapes or spaces) would hide a duplicate.
      if (this.uniqueKeys.has(`${descriptor} ${wire}`)) return 0;
      this.uniqueKeys.add(`${descriptor} ${wire}`);
      flags = KeyFlag.Unique;
    }
    const interned = this.interned(
      length,
      0,
      slot < 0 ? 0 : this.descriptorFor(node, slots.blueprint.fields[slot].name),
    );
    if (interned === 0) return 0;
    if (slots.blueprint.fields[slot]?.isRequired) flags |= KeyFlag.Required;
    if (orderedSlots(slots)[slot]) flags |= KeyFlag.Ordered;
    setField(interned, Interned.Slot, 4 * Cell.Size * slot);
    setField(interned, Interned.Flags, flags);
    return interned;
  }

  private internMember(parent: KeyLayout, wire: string, length: number): number {
    const { container } = parent;
    let layout = parent.children?.get(wire);
    if (layout === undefined) {
      if (parent.length >= MAX_LAYOUT_KEYS || this.layouts.length >= MAX_INTERNED) return 0;
      layout = this.addLayout(container, parent, container.keyTable.find(wire, 0));
      parent.children = (parent.children ?? new Map<string, KeyLayout>()).set(wire, layout);
    }
    const descriptor = layout.node === SKIP ? 0 : this.descriptorFor(layout.node, wire);
    return this.interned(length, layout.id, descriptor, container.item ? SUCCESSORS : MAX_INTERNED);
  }

  internValue(descriptor: number, start: number, length: number): number {
    if (this.internedCount >= MAX_INTERNED) return 0;
    const isString = bytes[start] === Byte.Quote;
    const text = isString ? stringAt(start) : asciiText(start, start + length);
    const operation =
      descriptor > 0 ? this.operationAt(descriptor, Kind.String) : this.operationAt(-descriptor, Kind.Object);
    if (operation.kind !== "tagged") {
      const index = operation.kind === "oneOf" ? operation.values.indexOf(text) : -1;
      return index < 0 ? 0 : this.interned(length, index, 0);
    }
    const variants = operation.detour.variantNodes;
    // Any other way to write a number is left to the loop.
    if (!isString && !/^(0|-?[1-9]\d*|[a-z]+)$/.test(text)) return 0;
    const tag = variants.has(text) ? text : undefined;
    const variant = variants.get(tag);
    const standIn = getField(-descriptor, Descriptor.Others);
    // A flood of unknown tags must leave room for keys, so one that is interned stands for the rest.
    if (tag === undefined && standIn !== 0 && this.internedCount > MAX_INTERNED / 8) return -standIn;
    const interned = variant
      ? this.interned(length, [...variants.keys()].indexOf(tag), this.descriptorFor(variant))
      : 0;
    if (tag === undefined) setField(-descriptor, Descriptor.Others, interned);
    return interned;
  }
}
