// The kernel as it serves rekeying and the command: it checks values and copies them, with keys changed or left out.
import { type Container, type Key, type Node, Storage } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { skipCharacters } from "../scan/characters.js";
import { Address } from "../scan/memory-map.js";
import { bytes } from "../scan/window.js";
import { Action, Descriptor, Interned, type Separator, type Spacing } from "./abi.js";
import {
  allocate,
  allocateInterned,
  allocateRecord,
  currentGeneration,
  getField,
  setField,
  stringAt,
} from "./arena.js";
import { Backoff } from "./backoff.js";
import type { Engine } from "./batch.js";
import { COPIER_BINARY } from "./binaries.js";
import { type HostCallbacks, kernelContext } from "./context.js";
import { decodingKernel, instantiate, type Limited, type ReadBatch } from "./instance.js";

interface CopyingKernel extends Limited {
  copyValues: ReadBatch;
  setSpacing(spacing: Spacing, levels: number): void;
}

/** Which keys of an object are copied. */
export interface KeyFilter {
  /** The filter for the key's value, `null` to copy all of it, or `undefined` to leave the member out. */
  below(key: Key): KeyFilter | null | undefined;
}

/** What one guide stands for. */
interface Place {
  node: Node;
  filter: KeyFilter | null;
  /** By name, the one spelling that is learnt here. Any other could collide with it, and is left to the loop. */
  spellings: Map<string, string>;
}

const MAX_INTERNED = 8192;
const BYTES_BETWEEN_RESTARTS = 1 << 25;

/** After so many keys in one place they are likely to be data, and their values share a guide. */
const KEYS_WITH_DESCRIPTORS = 128;

/** A longer name is left to the loop, since the kernel checks its room only between members. */
const MAX_NAME = 1024;

let copying: CopyingKernel | null | undefined;

export function copyingKernel(): CopyingKernel | null {
  // Where one module is forbidden so is the other, and each try is reported as a violation.
  if (copying === undefined) copying = decodingKernel() && instantiate<CopyingKernel>(COPIER_BINARY);
  return copying;
}

export class CopyEngine implements Engine, HostCallbacks {
  readonly backoff = new Backoff(150);
  /** The filter and the levels of indentation at the value that is to be copied. */
  filter: KeyFilter | null = null;
  indentation = 0;
  private places: Place[] = [];
  private descriptors = new Map<Node, Map<KeyFilter | string, number>>();
  private internedCount = 0;
  private generation = -1;
  private restartedAt = 0;

  /** Gives `null` where there can be no kernel. */
  static create(settings: Settings, spacing: Spacing, nameOf: (key: Key) => Uint8Array): CopyEngine | null {
    const kernel = settings.codegen ? copyingKernel() : null;
    return kernel && new CopyEngine(kernel, settings, spacing, nameOf);
  }

  private constructor(
    private readonly kernel: CopyingKernel,
    private readonly settings: Settings,
    private readonly spacing: Spacing,
    private readonly nameOf: (key: Key) => Uint8Array,
  ) {}

  enter(lineFeed: number): void {
    const generation = currentGeneration();
    const { bytesBefore } = this.backoff;
    const isSpent = this.internedCount >= MAX_INTERNED && bytesBefore > this.restartedAt + BYTES_BETWEEN_RESTARTS;
    if (isSpent || generation !== this.generation) {
      this.places = [];
      this.descriptors = new Map();
      this.internedCount = 0;
      this.generation = generation;
      this.restartedAt = bytesBefore;
    }
    const { keyBytes, numberBytes } = this.settings.limits;
    this.kernel.setLimits(lineFeed, keyBytes, numberBytes, 0, 0);
    kernelContext.host = this;
  }

  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node.objectContainer?.storage !== Storage.EventObject) return -1;
    const descriptor = this.descriptorFor(node, this.filter, "");
    this.kernel.setSpacing(this.spacing, this.indentation);
    return this.kernel.copyValues(start, descriptor, levels, separator, trial);
  }

  /** Each key above has a guide of its own, in which the order of keys is easier to predict. */
  private descriptorFor(node: Node, filter: KeyFilter | null, keyAbove: string): number {
    const { objectContainer: object, arrayContainer: array } = node;
    const looksAtKeys = filter !== null || object?.keyTable.firstSpellings !== null;
    const context = filter ?? (looksAtKeys ? keyAbove : "");
    const known = this.descriptors.get(node) ?? new Map<KeyFilter | string, number>();
    let descriptor = known.get(context);
    if (descriptor !== undefined) return descriptor;
    descriptor = allocateRecord(Descriptor.Size, this.places.length, MAX_INTERNED);
    if (descriptor === 0) return Address.NoDescriptor;
    this.places.push({ node, filter, spellings: new Map() });
    this.descriptors.set(node, known.set(context, descriptor));
    if (array?.storage === Storage.EventArray) {
      bytes[descriptor + Descriptor.Array] = Action.List;
      setField(descriptor, Descriptor.Items, this.descriptorFor(array.item as Node, filter, keyAbove));
    }
    if (object?.storage === Storage.EventObject) {
      // Keys that start with a digit are mostly ids, which would soon use up the words.
      const passesKeys = filter === null && object.item !== null && (!looksAtKeys || this.keepsNumerals());
      bytes[descriptor + Descriptor.Object] = passesKeys && !looksAtKeys ? Action.Take : Action.Slots;
      if (passesKeys) setField(descriptor, Descriptor.Others, this.descriptorFor(object.item as Node, null, "*"));
    }
    return descriptor;
  }

  /** Whether a key that starts with a digit stays as it is, and no other becomes such a key. */
  private keepsNumerals(): boolean {
    const { keys, rename } = this.settings;
    return typeof keys !== "function" && keys !== "lower" && ![...rename].flat().some((name) => /^\d/.test(name));
  }

  internKey(descriptor: number, _owner: number, start: number, length: number): number {
    if (this.internedCount >= MAX_INTERNED) return 0;
    const { node, filter, spellings } = this.places[getField(descriptor, Descriptor.Id)];
    const wire = stringAt(start);
    let key: Key;
    try {
      key = (node.objectContainer as Container).keyTable.find(wire, 0);
    } catch {
      // The program's function for keys threw. It will again in the loop, which knows the place.
      return 0;
    }
    this.internedCount++;
    const below = filter === null ? null : filter.below(key);
    if (below === undefined) return allocateInterned(length, 0, MAX_INTERNED, 0);
    if ((spellings.get(key.text) ?? wire) !== wire) return 0;
    spellings.set(key.text, wire);
    const valueDescriptor = this.descriptorFor(key.node, below, spellings.size > KEYS_WITH_DESCRIPTORS ? "*" : wire);
    const interned = allocateInterned(length, 0, MAX_INTERNED, valueDescriptor);
    if (key.text === wire || interned === 0) return interned;
    const name = this.nameOf(key);
    const address = name.length > MAX_NAME ? 0 : allocate(name.length);
    if (address === 0) return 0;
    bytes.set(name, address);
    setField(interned, Interned.Slot, skipCharacters(start + 1, false) + 1 - start);
    setField(interned, Interned.Flags, name.length);
    setField(interned, Interned.Mark, address);
    return interned;
  }

  internValue(): number {
    return 0;
  }
}
