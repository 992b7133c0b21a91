// The kernel as it serves rekeying and the command: it checks values and copies them, with keys changed or left out.
import { type Container, type Key, type Node, Storage } from "../model/model.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { skipCharacters } from "../scan/characters.js";
import { Address } from "../scan/memory-map.js";
import { asciiText } from "../scan/text.js";
import { bytes, int32s } from "../scan/window.js";
import { Action, CopyField, CopyFlag, Descriptor, Interned, type Separator, type Spacing } from "./abi.js";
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
import { decodingKernel, type HasLimits, instantiate, type ReadBatch } from "./instance.js";

export interface CopyingKernel extends HasLimits {
  copyValues: ReadBatch;
  configureCopy(spacing: Spacing, levels: number, wantedConditions: number): void;
  configureRows(delimiter: number, guardsFormulas: boolean, cells: number, columns: number): void;
  writeRows(from: number, to: number, keys: number, output: number, outputEnd: number): number;
}

/** A key as the document spells it, and after conversion. */
export type KeyNames = Pick<Key, "wire" | "text">;

/** Which members and items of a value are copied. */
export interface KeyFilter {
  /** The items from this index on all have the same filter. */
  readonly namedItems: number;
  /** The filter for the key's value, `null` to copy all of it, or `undefined` to leave the member out. */
  below(key: KeyNames): KeyFilter | null | undefined;
  /** The same for an item. */
  item(index: number): KeyFilter | null | undefined;
  /** Whether it is an error to copy this key. */
  isReserved(key: KeyNames): boolean;
}

/** The conditions at one place in a value. Each is one bit. */
export interface Probe {
  /** A value is kept if the conditions that it meets are exactly these. */
  readonly wanted: number;
  /** Those that any value but `null` meets here. */
  readonly presenceBits: number;
  /** The Bloom filter of the values that conditions list for this place, if any do. */
  readonly listedValues: Uint8Array | null;
  /** Some condition looks below every key. */
  readonly hasWildcard: boolean;
  readonly namedItems: number;
  /** These give `undefined` where no condition looks. */
  below(key: KeyNames): Probe | undefined;
  item(index: number): Probe | undefined;
  /** The conditions that list a string's characters, or another scalar's text. */
  compare(text: string, isString: boolean): number;
}

/** What one descriptor stands for. */
interface CopySite {
  readonly node: Node;
  /** `undefined` if the value is only probed. */
  readonly filter: KeyFilter | null | undefined;
  readonly probe: Probe | undefined;
  /** By name, the one spelling that is interned here. Any other could collide with it, and is left to the loop. */
  readonly spellings: Map<string, string>;
}

/** By node, by probe, and then by the filter or else the key above. */
type DescriptorCache = Map<Node, Map<Probe | undefined, Map<KeyFilter | string | undefined, number>>>;

const MAX_INTERNED = 8192;
const MAX_INTERNED_VALUES = 4096;
const BYTES_BETWEEN_RESTARTS = 1 << 25;

/** After so many keys in one place they are likely to be data, and their values share a descriptor. */
const KEYS_WITH_DESCRIPTORS = 128;

/** A longer name is left to the loop, since the kernel checks its free space only between members. */
const MAX_NAME = 1024;

/** An array in which a path names a later index is left to the loop. */
const MAX_NAMED_ITEMS = 256;

let copying: CopyingKernel | null | undefined;

export function copyingKernel(): CopyingKernel | null {
  // Where one module is forbidden so is the other, and each try is reported as a violation.
  if (copying === undefined) copying = decodingKernel() && instantiate<CopyingKernel>(COPIER_BINARY);
  return copying;
}

export class CopyEngine implements Engine, HostCallbacks {
  readonly backoff = new Backoff(150);
  private filter: KeyFilter | null = null;
  private probe: Probe | undefined = undefined;
  private indentation = 0;
  private sites: CopySite[] = [];
  private descriptors: DescriptorCache = new Map();
  private internedCount = 0;
  private valueCount = 0;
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
      this.sites = [];
      this.descriptors = new Map();
      this.internedCount = this.valueCount = 0;
      this.generation = generation;
      this.restartedAt = bytesBefore;
    }
    const { keyBytes, numberBytes } = this.settings.limits;
    this.kernel.setLimits(lineFeed, keyBytes, numberBytes, 0, 0);
    kernelContext.host = this;
  }

  /** Says how to copy the next value. */
  prepare(filter: KeyFilter | null, indentation: number, probe?: Probe): void {
    // The values that were read ahead were copied under the old rules.
    if (filter !== this.filter || probe !== this.probe) kernelContext.batch.next = kernelContext.batch.end;
    this.filter = filter;
    this.indentation = indentation;
    this.probe = probe;
  }

  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node.objectContainer?.storage !== Storage.EventObject) return -1;
    const descriptor = this.descriptorFor(node, this.filter, this.probe, "");
    if (descriptor === Address.NoDescriptor) return -1;
    this.kernel.configureCopy(this.spacing, this.indentation, this.probe?.wanted ?? 0);
    return this.kernel.copyValues(start, descriptor, levels, separator, trial);
  }

  /** Each parent key gets its own descriptor, which makes the order of keys easier to predict. */
  private descriptorFor(node: Node, filter: CopySite["filter"], probe: Probe | undefined, keyAbove: string): number {
    if (filter === undefined && probe === undefined) return 0;
    const { objectContainer: object, arrayContainer: array } = node;
    const selects = filter !== null || probe !== undefined;
    const looksAtKeys = selects || object?.keyTable.firstSpellings !== null;
    const context = filter === null ? (looksAtKeys && !selects ? keyAbove : "") : filter;
    const byProbe = getOrCreate(this.descriptors, node, () => new Map());
    const known = getOrCreate(byProbe, probe, () => new Map());
    let descriptor = known.get(context);
    if (descriptor !== undefined) return descriptor;
    const bloom = probe?.listedValues ?? null;
    descriptor = allocateRecord(Descriptor.Size + (bloom?.length ?? 0), this.sites.length, MAX_INTERNED);
    if (descriptor === 0) return Address.NoDescriptor;
    if (bloom !== null) {
      bytes.set(bloom, descriptor + Descriptor.Size);
      setField(descriptor, CopyField.BloomBits, descriptor + Descriptor.Size);
      setField(descriptor, CopyField.BloomMask, 8 * bloom.length - 1);
    }
    const site: CopySite = { node, filter, probe, spellings: new Map() };
    this.sites.push(site);
    known.set(context, descriptor);
    if (probe !== undefined) {
      bytes[descriptor + CopyField.Flags] =
        CopyFlag.Probed | (bloom ? CopyFlag.Compared : 0) | (filter === undefined ? CopyFlag.Dropped : 0);
      setField(descriptor, CopyField.PresenceBits, probe.presenceBits);
    }
    if (array?.storage === Storage.EventArray && this.describeItems(descriptor, site, array.item as Node, keyAbove)) {
      bytes[descriptor + Descriptor.Array] = Action.List;
    }
    // Under a wildcard all keys share one probe, so the kernel could not tell a repeated key from another.
    if (object?.storage === Storage.EventObject && !probe?.hasWildcard) {
      // Keys that start with a digit are mostly ids, which would soon fill the table of interned keys.
      const passesKeys = !selects && object.item !== null && (!looksAtKeys || this.keepsNumerals());
      bytes[descriptor + Descriptor.Object] = passesKeys && !looksAtKeys ? Action.Take : Action.Slots;
      if (passesKeys) {
        setField(descriptor, Descriptor.Others, this.descriptorFor(object.item as Node, null, undefined, "*"));
      }
    }
    return descriptor;
  }

  /** Returns whether the kernel can copy an array here. */
  private describeItems(descriptor: number, { filter, probe }: CopySite, node: Node, keyAbove: string): boolean {
    const named = Math.max(filter?.namedItems ?? 0, probe?.namedItems ?? 0);
    const list = named > MAX_NAMED_ITEMS ? 0 : allocate(4 * named);
    if (list === 0) return false;
    const items = Array.from({ length: named + 1 }, (_, index) =>
      this.descriptorFor(node, filter ? filter.item(index) : filter, probe?.item(index), keyAbove),
    );
    int32s.set(items.slice(0, named), list >> 2);
    setField(descriptor, CopyField.NamedItems, named);
    setField(descriptor, CopyField.ItemDescriptors, list);
    setField(descriptor, Descriptor.Items, items[named]);
    return !items.includes(Address.NoDescriptor);
  }

  /** Whether a key that starts with a digit stays as it is, and no other becomes such a key. */
  private keepsNumerals(): boolean {
    const { keys, rename } = this.settings;
    return typeof keys !== "function" && keys !== "lower" && ![...rename].flat().some((name) => /^\d/.test(name));
  }

  internKey(descriptor: number, _owner: number, start: number, length: number): number {
    if (this.internedCount >= MAX_INTERNED) return 0;
    const { node, filter, probe, spellings } = this.sites[getField(descriptor, Descriptor.Id)];
    const wire = stringAt(start);
    let key: Key;
    try {
      key = (node.objectContainer as Container).keyTable.find(wire, 0);
    } catch {
      // The program's function for keys threw. It will again in the loop, which knows the place.
      return 0;
    }
    this.internedCount++;
    const filterBelow = filter ? filter.below(key) : filter;
    const probeBelow = probe?.below(key);
    if (filterBelow === undefined && probeBelow === undefined) return allocateInterned(length, 0, MAX_INTERNED, 0);
    if ((spellings.get(key.text) ?? wire) !== wire || (filterBelow !== undefined && filter?.isReserved(key))) return 0;
    spellings.set(key.text, wire);
    const keyAbove = spellings.size > KEYS_WITH_DESCRIPTORS ? "*" : wire;
    const valueDescriptor = this.descriptorFor(key.node, filterBelow, probeBelow, keyAbove);
    if (valueDescriptor === Address.NoDescriptor) return 0;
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

  internValue(descriptor: number, start: number, length: number): number {
    const probe = this.sites[getField(descriptor, Descriptor.Id)].probe as Probe;
    const isString = bytes[start] === Byte.Quote;
    const met = probe.compare(isString ? stringAt(start) : asciiText(start, start + length), isString);
    const mayIntern = length <= Interned.MaxLength && this.valueCount < MAX_INTERNED_VALUES;
    const interned = mayIntern ? allocateInterned(length, 0, 0, 0) : 0;
    if (interned !== 0) this.valueCount++;
    // The record that matches nothing has no other use for its flags, so it can stand in for any value.
    setField(interned || Address.NoInterned, Interned.Flags, met);
    return interned || -Address.NoInterned;
  }
}
