// Lays a plan's nodes out in the kernel's memory as they are needed, and describes the keys that the kernel meets.

import { LayoutKeys } from "../handlers/layouts.js";
import { NO_KEY, SKIP } from "../handlers/skipping.js";
import {
  type Branch,
  type Container,
  type Key,
  Kind,
  type Node,
  Purpose,
  Rule,
  Shortcut,
  Storage,
  type TaggedDetour,
} from "../model/model.js";
import { remember } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { Address } from "../scan/memory-map.js";
import { asciiText } from "../scan/text.js";
import { bytes, doubles, int32s } from "../scan/window.js";
import { allocate, allocateRecord, allocateWord, getField, SUCCESSORS, setField, stringAt } from "./arena.js";
import { Action, Cell, Guide, Word, WordFlag } from "./format.js";
import type { Teacher } from "./instance.js";
import { Sequence } from "./sequences.js";
import {
  isList,
  isPlain,
  KINDS,
  keepsMembers,
  orderedSlots,
  readingOf,
  type Slots,
  slotsOf,
  tupleOf,
} from "./survey.js";

/** What one plan may learn. Past that, new keys go through the key policy one by one. */
export const MOST_WORDS = 4096;

export class Guides implements Teacher {
  wordCount = 0;
  /** By a guide's id. */
  private readonly nodes: Node[] = [];
  /** Plain data has a guide for each key above it, since that key is the best guess at how an object starts. */
  private readonly guides = new Map<Node, Map<string, number>>();
  /** The dropped keys that may not come twice and have a word, each after its guide. */
  private readonly uniqueKeys = new Set<string>();
  private readonly roots = new Map<Container, number>();

  constructor(
    private readonly settings: Settings,
    /** By id. They outlast the guides, and so do their constructors. */
    private readonly sequences: Sequence[],
  ) {}

  guideFor(node: Node, keyAbove = ""): number {
    const context = isPlain(node) ? keyAbove : "";
    const known = remember(this.guides, node, () => new Map());
    let guide = known.get(context);
    if (guide !== undefined) return guide;
    guide = allocateRecord(Guide.Size, this.nodes.length, MOST_WORDS);
    if (guide === 0) return Address.NoGuide;
    this.nodes.push(node);
    known.set(context, guide);
    for (const kind of KINDS) {
      const { branch, range } = readingOf(node, kind);
      if (branch === undefined) continue;
      if (range) doubles.set(range, (guide + (kind === Kind.String ? Guide.Lengths : Guide.Numbers)) >> 3);
      bytes[guide + Guide.String + kind] = this.actionFor(branch, kind, guide, context) | (range ? Action.InRange : 0);
    }
    return guide;
  }

  private actionFor(
    { container, detour, shortcut, choices }: Branch,
    kind: Kind,
    guide: number,
    context: string,
  ): Action {
    if (container)
      return kind === Kind.Array ? this.layArray(container, guide, context) : this.layObject(container, guide);
    if (detour?.purpose === Purpose.Tagged) return Action.Tagged;
    if (detour) {
      // The kernel holds only strings and containers to this limit.
      const { stringBytes, numberBytes } = this.settings.limits;
      return detour.purpose === Purpose.Raw && stringBytes > numberBytes + 4 ? Action.Span : Action.HandBack;
    }
    if (kind !== Kind.Number) return choices ? Action.Word : Action.Take;
    if (shortcut === undefined) return Action.Span;
    if (shortcut & Shortcut.Number) return Action.Take;
    return shortcut & Shortcut.NumberInSafeRange ? Action.SafeDouble : Action.Integer;
  }

  private layArray(container: Container, guide: number, context: string): Action {
    const tuple = tupleOf(container);
    let items = 0;
    if (isList(container)) items = this.guideFor(container.item as Node, context);
    else if (tuple !== null) {
      items = allocate(4 * tuple.length + 4);
      if (items !== 0)
        int32s.set(
          tuple.map((node) => this.guideFor(node)),
          items >> 2,
        );
    }
    setField(guide, Guide.Items, items);
    setField(guide, Guide.Length, tuple?.length ?? -1);
    return items === 0 ? Action.HandBack : Action.List;
  }

  private layObject(container: Container, guide: number): Action {
    const fields = slotsOf(container)?.blueprint.fields;
    if (fields) {
      setField(guide, Guide.Slots, fields.length);
      setField(guide, Guide.Required, fields.filter((field) => field.isRequired).length);
      return Action.Slots;
    }
    if (!keepsMembers(container)) return Action.HandBack;
    const root = remember(this.roots, container, () => {
      const known = this.sequences.find((one) => one.container === container && one.length === 0);
      return allocateRecord(Word.Bytes, (known ?? this.addSequence(container, null, NO_KEY)).id, 0);
    });
    setField(guide, Guide.Root, root);
    if (container.item) {
      setField(guide, Guide.Room, SUCCESSORS);
      setField(guide, Guide.Others, this.guideFor(container.item, "*"));
    }
    return root === 0 ? Action.HandBack : Action.Sequence;
  }

  private addSequence(container: Container, shorter: Sequence | null, key: Key): Sequence {
    let isRoutine = container.storage === Storage.Members;
    if (shorter !== null) isRoutine = shorter.isRoutine && key.slot === 0 && key.rule === Rule.Keep;
    for (let step = shorter; step?.shorter && isRoutine; step = step.shorter) isRoutine = step.name !== key.name;
    const sequence = new Sequence(this.sequences.length, container, shorter, key, isRoutine);
    this.sequences.push(sequence);
    return sequence;
  }

  private word(length: number, id: number, guide: number, successors: number = MOST_WORDS): number {
    this.wordCount++;
    return allocateWord(length, id, successors, guide);
  }

  private branchAt(guide: number, kind: Kind): Branch {
    return readingOf(this.nodes[getField(guide, Guide.Id)], kind).branch as Branch;
  }

  learnKey(guide: number, owner: number, start: number, length: number): number {
    if (this.wordCount >= MOST_WORDS) return 0;
    const { container, detour } = this.branchAt(guide, Kind.Object);
    const wire = stringAt(start);
    try {
      if (!container) return this.word(length, 0, (detour as TaggedDetour).isTag(wire) ? guide : 0);
      const slots = slotsOf(container);
      if (slots) return this.learnField(guide, slots, container.keyTable.find(wire, 0), length);
      return this.learnMember(this.sequences[getField(owner, Word.Id)], wire, length);
    } catch {
      // The program's function for keys threw. It will again, where the place of the key is known.
      return 0;
    }
  }

  private learnField(guide: number, slots: Slots, { slot, node, rule, wire }: Key, length: number): number {
    if (slot < 0 ? rule !== Rule.Drop : node !== slots.nodes[slot]) return 0;
    let flags = 0;
    if (slot < 0 && this.settings.duplicateKeys === "reject") {
      // The kernel marks words. A second word for the key, with other escapes or spaces, would hide a duplicate.
      if (this.uniqueKeys.has(`${guide} ${wire}`)) return 0;
      this.uniqueKeys.add(`${guide} ${wire}`);
      flags = WordFlag.Unique;
    }
    const word = this.word(length, 0, slot < 0 ? 0 : this.guideFor(node, slots.blueprint.fields[slot].name));
    if (word === 0) return 0;
    if (slots.blueprint.fields[slot]?.isRequired) flags |= WordFlag.Required;
    if (orderedSlots(slots)[slot]) flags |= WordFlag.Ordered;
    setField(word, Word.Slot, 4 * Cell.Size * slot);
    setField(word, Word.Flags, flags);
    return word;
  }

  private learnMember(shorter: Sequence, wire: string, length: number): number {
    const { container } = shorter;
    let sequence = shorter.longer?.get(wire);
    if (sequence === undefined) {
      if (shorter.length >= LayoutKeys.Most || this.sequences.length >= MOST_WORDS) return 0;
      sequence = this.addSequence(container, shorter, container.keyTable.find(wire, 0));
      shorter.longer = (shorter.longer ?? new Map<string, Sequence>()).set(wire, sequence);
    }
    const guide = sequence.node === SKIP ? 0 : this.guideFor(sequence.node, wire);
    return this.word(length, sequence.id, guide, container.item ? SUCCESSORS : MOST_WORDS);
  }

  learnValue(guide: number, start: number, length: number): number {
    if (this.wordCount >= MOST_WORDS) return 0;
    const isString = bytes[start] === Byte.Quote;
    const text = isString ? stringAt(start) : asciiText(start, start + length);
    if (guide > 0) {
      const index = (this.branchAt(guide, Kind.String).choices as string[]).indexOf(text);
      return index < 0 ? 0 : this.word(length, index, 0);
    }
    const { variantNodes: variants } = this.branchAt(-guide, Kind.Object).detour as TaggedDetour;
    // Any other way to write a number is left to the loop.
    if (!isString && !/^(0|-?[1-9]\d*|[a-z]+)$/.test(text)) return 0;
    const tag = variants.has(text) ? text : undefined;
    const variant = variants.get(tag);
    const standIn = getField(-guide, Guide.Others);
    // A flood of unknown tags must leave room for keys, so one that was learnt stands for the rest.
    if (tag === undefined && standIn !== 0 && this.wordCount > MOST_WORDS / 8) return -standIn;
    const word = variant ? this.word(length, [...variants.keys()].indexOf(tag), this.guideFor(variant)) : 0;
    if (tag === undefined) setField(-guide, Guide.Others, word);
    return word;
  }
}
