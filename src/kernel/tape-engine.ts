import { plainNumber } from "../handlers/scalars.js";
import { DetourKind, type FilterDetour, Kind, type Node, type Read } from "../model/model.js";
import { FILTERED } from "../model/no-value.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { Address, Register } from "../scan/memory-map.js";
import { asciiText, wideText } from "../scan/text.js";
import { bytes, registers } from "../scan/window.js";
import { Action, CellType, Descriptor, type Separator } from "./abi.js";
import { isPlain, reachableFrom } from "./analysis.js";
import { currentGeneration } from "./arena.js";
import { Backoff } from "./backoff.js";
import type { Engine } from "./batch.js";
import { kernelContext, type TapeCall, type TapePlan } from "./context.js";
import { Descriptors, MAX_INTERNED } from "./descriptors.js";
import { Filters } from "./filters.js";
import type { DecodingKernel } from "./instance.js";
import type { KeyLayout, TapeReader } from "./key-layouts.js";
import { kernelStats } from "./stats.js";
import { cutsStrings, typeOf } from "./tape/cells.js";
import { generateReaders } from "./tape/generated.js";
import { interpretLayout, interpretNode } from "./tape/interpreted.js";
import { readPlain } from "./tape/plain.js";

/** A plan that has interned all it may starts afresh after so much input, in case the keys have changed. */
const BYTES_TO_KEEP_INTERNED = 1 << 22;
const BYTES_TO_KEEP_LAYOUTS = 1 << 26;

/** So many missed keys cost as much as a reset. Some keys never fit, so the number doubles after each reset. */
const MIN_MISSES_BEFORE_RESET = 150_000;
const MAX_MISSES_BEFORE_RESET = 16 * MIN_MISSES_BEFORE_RESET;

/** A constructor takes time and memory in proportion to its keys, so the budgets count keys. */
const enum ConstructorKeys {
  /** Added to the count of each. */
  Overhead = 8,
  /** Until the next reset. */
  Max = 12_000,
  /**
   * Generated code takes some 400 bytes a key, and outlives a reset for a while. Past this allowance it grows with the
   * input.
   */
  FreeToGenerate = 3000,
  BytesToGenerateOne = 16_384,
}

/** The kernel and the tape readers, as they serve one plan. */
export class TapeEngine implements Engine, TapePlan {
  /** A call costs this much beyond its bytes, mostly to make the batch's two strings. */
  readonly backoff = new Backoff(400);
  readonly readNumeral: Read;
  layouts: KeyLayout[] = [];
  filters = new Filters();
  missedKeys = 0;
  /** The reader for the values of the last batch. */
  read: TapeReader = readPlain;
  private readonly readers = new Map<object, TapeReader>();
  private readonly sharesStrings: boolean;
  private constructorKeys = 0;
  private generatedKeys = 0;
  private missesBeforeReset = MIN_MISSES_BEFORE_RESET;
  private descriptors: Descriptors | null = null;
  /** The arena's generation that the descriptors belong to. */
  private generation = 0;
  /** The plan's bytes of input when the descriptors, and the layouts, were last started afresh. */
  private describedAt = 0;
  private resetAt = 0;
  private lastNode: Node | null = null;
  private lastDescriptor = 0;
  /** The address of the last node's filter, or 0, and the bits of its paths. */
  private lastFilter = 0;
  private wantedBits = 0;

  constructor(
    private readonly kernel: DecodingKernel,
    private readonly settings: Settings,
  ) {
    this.readNumeral = plainNumber(settings.numbers).read;
    this.sharesStrings = settings.strings === "shared";
  }

  /** Makes this the plan that the kernel works for, until `kernelContext.release`. */
  enter(call: TapeCall, lineFeed: number): void {
    kernelContext.host = this.currentDescriptors();
    kernelContext.plan = this;
    kernelContext.call = call;
    kernelContext.sharesStrings = this.sharesStrings;
    const { limits } = this.settings;
    if (limits === kernelContext.limits && lineFeed === kernelContext.lineFeed) return;
    this.kernel.setLimits(lineFeed, limits.keyBytes, limits.numberBytes, limits.stringBytes, limits.objectKeys);
    kernelContext.limits = limits;
    kernelContext.lineFeed = lineFeed;
  }

  private currentDescriptors(): Descriptors {
    const { bytesBefore } = this.backoff;
    const generation = currentGeneration();
    const isFull = this.layouts.length >= MAX_INTERNED;
    if (this.missedKeys > this.missesBeforeReset || (isFull && bytesBefore > this.resetAt + BYTES_TO_KEEP_LAYOUTS)) {
      this.reset();
    }
    const { descriptors } = this;
    if (descriptors !== null && generation === this.generation) {
      const isSpent =
        descriptors.internedCount >= MAX_INTERNED && bytesBefore > this.describedAt + BYTES_TO_KEEP_INTERNED;
      if (isFull || !isSpent) return descriptors;
    }
    this.describedAt = bytesBefore;
    this.generation = generation;
    this.lastNode = null;
    this.filters = new Filters();
    this.descriptors = new Descriptors(this.settings, this.layouts);
    return this.descriptors;
  }

  private reset(): void {
    for (const layout of this.layouts) this.readers.delete(layout);
    this.layouts = [];
    this.constructorKeys = this.missedKeys = 0;
    this.missesBeforeReset = Math.min(2 * this.missesBeforeReset, MAX_MISSES_BEFORE_RESET);
    this.descriptors = null;
    this.resetAt = this.backoff.bytesBefore;
  }

  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node !== this.lastNode && !this.selectNode(node, bytes[start])) return -1;
    const { lastDescriptor, lastFilter, wantedBits } = this;
    const count = this.kernel.readValues(start, lastDescriptor, levels, separator, trial, lastFilter, wantedBits);
    if (count > 0 && cutsStrings()) {
      const wideLength = registers[Register.WideLength];
      kernelContext.ascii = asciiText(Address.Ascii, Address.Ascii + registers[Register.AsciiLength]);
      kernelContext.wide = wideLength === 0 ? "" : wideText(Address.Wide, wideLength);
    }
    kernelContext.clearTape();
    return count;
  }

  /** Returns `false` for a container that the kernel never reads, such as one on the way to the matches. */
  private selectNode(node: Node, firstByte: number): boolean {
    const detour = node.detours[Kind.Object];
    if (detour?.kind === DetourKind.Filter) return this.selectFilter(node, detour);
    const descriptor = (this.descriptors as Descriptors).descriptorFor(node);
    if (firstByte === Byte.OpenBrace && bytes[descriptor + Descriptor.Object] === Action.BailOut) return false;
    if (firstByte === Byte.OpenBracket && bytes[descriptor + Descriptor.Array] === Action.BailOut) return false;
    this.read = this.readerFor(node);
    this.lastNode = node;
    this.lastDescriptor = descriptor;
    this.lastFilter = 0;
    return true;
  }

  /** The kernel can leave items out even if it cannot read those that pass. */
  private selectFilter(node: Node, { paths, allBits, innerNode }: FilterDetour): boolean {
    const filter = this.filters.addressOf(paths);
    if (filter === 0) return false;
    this.read = getOrCreate(this.readers, node, (): TapeReader => {
      const read = this.readerFor(innerNode);
      return (cell) => (typeOf(cell) === CellType.Missing ? FILTERED : read(cell));
    });
    this.lastNode = node;
    this.lastDescriptor = (this.descriptors as Descriptors).descriptorFor(innerNode);
    this.lastFilter = filter;
    this.wantedBits = allBits;
    return true;
  }

  readonly readerFor = (node: Node): TapeReader =>
    getOrCreate(this.readers, node, () =>
      isPlain(node) ? readPlain : (this.generate(node) ?? interpretNode(node, this.readerFor)),
    );

  /** Makes now the readers that a node's values can need, for a runtime that will not generate code later. */
  prepareReaders(node: Node): void {
    for (const reached of reachableFrom(node)) this.readerFor(reached);
  }

  constructorFor(layout: KeyLayout): TapeReader | null {
    const cost = layout.length + ConstructorKeys.Overhead;
    if (this.constructorKeys + cost > ConstructorKeys.Max) return null;
    this.constructorKeys += cost;
    const earned = ConstructorKeys.FreeToGenerate + this.backoff.bytesBefore / ConstructorKeys.BytesToGenerateOne;
    if (this.generatedKeys + cost > earned) return interpretLayout(layout, this.readerFor);
    this.generatedKeys += cost;
    return this.generate(layout) ?? interpretLayout(layout, this.readerFor);
  }

  private generate(subject: Node | KeyLayout): TapeReader | undefined {
    if (!kernelStats.forbidsCode) generateReaders(subject, this.readers, this.settings.errors === "all");
    return this.readers.get(subject);
  }
}
