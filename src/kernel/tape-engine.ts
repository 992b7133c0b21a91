import { plainNumber } from "../handlers/scalars.js";
import type { Context, Node } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { Address, Register } from "../scan/memory-map.js";
import { asciiText, wideText } from "../scan/text.js";
import { bytes, registers } from "../scan/window.js";
import { Action, Descriptor, type Separator } from "./abi.js";
import { currentGeneration } from "./arena.js";
import { Backoff } from "./backoff.js";
import type { Engine } from "./batch.js";
import { Descriptors, MAX_INTERNED } from "./descriptors.js";
import { type DecodingKernel, host } from "./instance.js";
import type { Build, KeyLayout } from "./key-layouts.js";
import { MIN_SLICE, type TapePlan, tape, usesRuns } from "./tape/cells.js";
import { builderOf } from "./tape/generated-readers.js";
import { buildPlain } from "./tape/plain-reader.js";

/** A plan that has learnt all it may forgets it after so much input, in case the keys have changed. */
const BYTES_TO_KEEP_INTERNED = 1 << 22;
const BYTES_TO_KEEP_LAYOUTS = 1 << 26;
/** So many keys without room cost as much as learning all again. Some never find room, so each wait is longer. */
const MIN_PATIENCE = 150_000;
const MAX_PATIENCE = 16 * MIN_PATIENCE;

/** Compiling a constructor costs as much as decoding several KiB, so input has to earn all but the first few. */
const FREE_CONSTRUCTORS = 48;
const BYTES_FOR_A_CONSTRUCTOR = 0x4000;
const MAX_CONSTRUCTORS = 512;

/** The kernel and the builders, as they serve one plan. */
export class TapeEngine implements Engine, TapePlan {
  /** Each call also makes its runs of strings. */
  readonly backoff = new Backoff(400);
  readonly readNumeral: TapePlan["readNumeral"];
  layouts: KeyLayout[] = [];
  missedKeys = 0;
  /** The builder for the values of the last run. */
  build: Build = buildPlain;
  private readonly built = new Map<object, Build>();
  private constructors = 0;
  private patience = MIN_PATIENCE;
  private descriptors: Descriptors | null = null;
  private generation = 0;
  private laidOutAt = 0;
  private restartedAt = 0;
  private lastNode: Node | null = null;
  private lastDescriptor = 0;

  constructor(
    private readonly kernel: DecodingKernel,
    private readonly settings: Settings,
  ) {
    this.readNumeral = plainNumber(settings.numbers).read;
  }

  /** Makes this the plan that the kernel works for, until `leaveTape`. */
  enter(context: Context, lineFeed: number): void {
    const { settings, backoff } = this;
    const generation = currentGeneration();
    const isFull = this.layouts.length >= MAX_INTERNED;
    if (this.missedKeys > this.patience || (isFull && backoff.bytesBefore > this.restartedAt + BYTES_TO_KEEP_LAYOUTS))
      this.restart();
    const isSpent =
      !isFull &&
      this.descriptors !== null &&
      this.descriptors.internedCount >= MAX_INTERNED &&
      backoff.bytesBefore > this.laidOutAt + BYTES_TO_KEEP_INTERNED;
    if (this.descriptors === null || isSpent || generation !== this.generation) {
      this.laidOutAt = backoff.bytesBefore;
      this.descriptors = new Descriptors(settings, this.layouts);
      this.generation = generation;
      this.lastNode = null;
    }
    const { keyBytes, numberBytes, stringBytes, objectKeys } = settings.limits;
    this.kernel.setLimits(lineFeed, keyBytes, numberBytes, stringBytes, objectKeys);
    host.activeTeacher = this.descriptors;
    tape.plan = this;
    tape.context = context;
    tape.shortestCopy = settings.strings === "shared" ? Address.End : MIN_SLICE;
  }

  private restart(): void {
    for (const layout of this.layouts) this.built.delete(layout);
    this.layouts = [];
    this.constructors = this.missedKeys = 0;
    this.patience = Math.min(2 * this.patience, MAX_PATIENCE);
    this.descriptors = null;
    this.restartedAt = this.backoff.bytesBefore;
  }

  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node !== this.lastNode) {
      const descriptor = (this.descriptors as Descriptors).descriptorFor(node);
      // Nothing is compiled for the way to the matches, which the kernel cannot read.
      if (bytes[start] === Byte.OpenBrace && bytes[descriptor + Descriptor.Object] === Action.BailOut) return -1;
      if (bytes[start] === Byte.OpenBracket && bytes[descriptor + Descriptor.Array] === Action.BailOut) return -1;
      const build = builderOf(node, this.built);
      if (build === undefined) return -1;
      this.lastNode = node;
      this.lastDescriptor = descriptor;
      this.build = build;
    }
    const count = this.kernel.readValues(start, this.lastDescriptor, levels, separator, trial);
    if (count > 0 && usesRuns()) {
      tape.ascii = asciiText(Address.Ascii, Address.Ascii + registers[Register.AsciiLength]);
      tape.wide = registers[Register.WideLength] === 0 ? "" : wideText(Address.Wide, registers[Register.WideLength]);
    }
    tape.frame = null;
    return count;
  }

  builderFor(node: Node): Build {
    return builderOf(node, this.built) as Build;
  }

  constructorFor(layout: KeyLayout): Build | null {
    const earned = FREE_CONSTRUCTORS + (this.backoff.bytesBefore - this.restartedAt) / BYTES_FOR_A_CONSTRUCTOR;
    if (this.constructors >= Math.min(earned, MAX_CONSTRUCTORS)) return null;
    this.constructors++;
    return builderOf(layout, this.built) ?? null;
  }
}

/** Lets go of all that belongs to a plan or to its input. */
export function leaveTape(): void {
  host.activeTeacher = tape.frame = tape.plan = tape.context = null as never;
  tape.ascii = tape.wide = "";
}
