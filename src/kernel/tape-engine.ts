import { plainNumber } from "../handlers/scalars.js";
import type { Context, Node } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { Byte } from "../scan/bytes.js";
import { Address, Register } from "../scan/memory-map.js";
import { asciiText, wideText } from "../scan/text.js";
import { bytes, registers } from "../scan/window.js";
import { currentGeneration } from "./arena.js";
import { builderOf } from "./builders.js";
import { Action, Guide, type Separator } from "./format.js";
import { Guides, MOST_WORDS } from "./guides.js";
import { type DecodingKernel, host } from "./instance.js";
import { Pace } from "./pace.js";
import { buildPlain } from "./plain-builder.js";
import type { Engine } from "./runs.js";
import type { Build, Sequence } from "./sequences.js";
import { SHORTEST_SLICE, type TapePlan, tape, usesRuns } from "./tape.js";

/** A plan that has learnt all it may forgets it after so much input, in case the keys have changed. */
const BYTES_TO_KEEP_WORDS = 1 << 22;
const BYTES_TO_KEEP_SEQUENCES = 1 << 26;
/** So many keys without room cost as much as learning all again. Some never find room, so each wait is longer. */
const LEAST_PATIENCE = 150_000;
const MOST_PATIENCE = 16 * LEAST_PATIENCE;

/** Compiling a constructor costs as much as decoding several KiB, so input has to earn all but the first few. */
const FREE_CONSTRUCTORS = 48;
const BYTES_FOR_A_CONSTRUCTOR = 0x4000;
const MOST_CONSTRUCTORS = 512;

/** The kernel and the builders, as they serve one plan. */
export class TapeEngine implements Engine, TapePlan {
  /** Each call also makes its runs of strings. */
  readonly pace = new Pace(400);
  readonly readNumeral: TapePlan["readNumeral"];
  sequences: Sequence[] = [];
  missedKeys = 0;
  /** The builder for the values of the last run. */
  build: Build = buildPlain;
  private readonly built = new Map<object, Build>();
  private constructors = 0;
  private patience = LEAST_PATIENCE;
  private guides: Guides | null = null;
  private generation = 0;
  private laidOutAt = 0;
  private restartedAt = 0;
  private lastNode: Node | null = null;
  private lastGuide = 0;

  constructor(
    private readonly kernel: DecodingKernel,
    private readonly settings: Settings,
  ) {
    this.readNumeral = plainNumber(settings.numbers).readScalar as TapePlan["readNumeral"];
  }

  /** Makes this the plan that the kernel works for, until `leaveTape`. */
  enter(context: Context, lineFeed: number): void {
    const { settings, pace } = this;
    const generation = currentGeneration();
    const isFull = this.sequences.length >= MOST_WORDS;
    if (this.missedKeys > this.patience || (isFull && pace.bytesBefore > this.restartedAt + BYTES_TO_KEEP_SEQUENCES))
      this.restart();
    const isSpent =
      !isFull &&
      this.guides !== null &&
      this.guides.wordCount >= MOST_WORDS &&
      pace.bytesBefore > this.laidOutAt + BYTES_TO_KEEP_WORDS;
    if (this.guides === null || isSpent || generation !== this.generation) {
      this.laidOutAt = pace.bytesBefore;
      this.guides = new Guides(settings, this.sequences);
      this.generation = generation;
      this.lastNode = null;
    }
    const { keyBytes, numberBytes, stringBytes, objectKeys } = settings.limits;
    this.kernel.setLimits(lineFeed, keyBytes, numberBytes, stringBytes, objectKeys);
    host.activeTeacher = this.guides;
    tape.plan = this;
    tape.context = context;
    tape.shortestCopy = settings.strings === "shared" ? Address.End : SHORTEST_SLICE;
  }

  private restart(): void {
    for (const sequence of this.sequences) this.built.delete(sequence);
    this.sequences = [];
    this.constructors = this.missedKeys = 0;
    this.patience = Math.min(2 * this.patience, MOST_PATIENCE);
    this.guides = null;
    this.restartedAt = this.pace.bytesBefore;
  }

  readRun(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node !== this.lastNode) {
      const guide = (this.guides as Guides).guideFor(node);
      // Nothing is compiled for the way to the matches, which the kernel cannot read.
      if (bytes[start] === Byte.OpenBrace && bytes[guide + Guide.Object] === Action.HandBack) return -1;
      if (bytes[start] === Byte.OpenBracket && bytes[guide + Guide.Array] === Action.HandBack) return -1;
      const build = builderOf(node, this.built);
      if (build === undefined) return -1;
      this.lastNode = node;
      this.lastGuide = guide;
      this.build = build;
    }
    const count = this.kernel.readValues(start, this.lastGuide, levels, separator, trial);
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

  constructorFor(sequence: Sequence): Build | null {
    const earned = FREE_CONSTRUCTORS + (this.pace.bytesBefore - this.restartedAt) / BYTES_FOR_A_CONSTRUCTOR;
    if (this.constructors >= Math.min(earned, MOST_CONSTRUCTORS)) return null;
    this.constructors++;
    return builderOf(sequence, this.built) ?? null;
  }
}

/** Lets go of all that belongs to a plan or to its input. */
export function leaveTape(): void {
  host.activeTeacher = tape.frame = tape.plan = tape.context = null as never;
  tape.ascii = tape.wide = "";
}
