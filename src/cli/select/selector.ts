import { DecodeError, type Fault, type Place } from "../../errors.js";
import type { CopyEngine } from "../../kernel/copy-engine.js";
import type { Key } from "../../model/model.js";
import { hasManyDocuments } from "../../options/formats.js";
import { limitFault } from "../../options/limit-faults.js";
import type { Cursor, Listener } from "../../parse/cursor.js";
import type { Copier } from "../../parse/kernel/copy-driver.js";
import type { TextParser } from "../../parse/text-parser.js";
import { selects } from "../../path/parse.js";
import { Byte } from "../../scan/bytes.js";
import { bytes } from "../../scan/window.js";
import type { InputContext, SelectionCounts } from "../modes/consumer.js";
import type { Formatter } from "../print/formatter.js";
import { isInScalar, type Printer } from "../print/printer.js";
import { Ancestors } from "./ancestors.js";
import { Capture } from "./capture.js";
import { Fanout, type Subscriber } from "./fanout.js";
import { ResultWriter } from "./result-writer.js";
import type { Selection } from "./selection.js";
import type { Shaper } from "./shaper.js";

/** Sentinels for `level`, which is otherwise the number of segments of `--at` that have matched. */
const OFF_ROUTE = -1;
const UNKNOWN = -2;

const SHAPE_OF_ARRAY: Fault = {
  code: "INVALID",
  problem: "The shape of --as would apply to this whole array, and --where or --with to its items",
  advice: "Add [*] to --at, and give --as the shape of one item.",
};

/** An open container on the way to the results. */
interface RouteContainer {
  /** Its level on the route. It equals `resultLevel` for an array whose items are the results. */
  readonly level: number;
  /** The key or index of its current value. */
  step: string | number;
}

export interface SelectorOptions {
  readonly selection: Selection;
  readonly shaper: Shaper | null;
  readonly input: InputContext;
  readonly counts: SelectionCounts;
  /** If false, the results are only counted or surveyed, and may contain `NaN`. */
  readonly isForOutput: boolean;
}

/**
 * Listens to whole documents, and finds the results in them. Each result is copied into memory and tested before it
 * is printed. The kernel does both in one pass where it can. Otherwise two printers follow the events: one copies the
 * result, and the other what the conditions look at.
 */
export class Selector implements Listener, Copier {
  private readonly counts: SelectionCounts;
  private readonly cursor: Cursor;
  private readonly selection: Selection;
  private readonly resultLevel: number;
  private readonly fanout = new Fanout();
  private readonly writer: ResultWriter;
  private readonly ancestors: Ancestors;
  private readonly result: Capture;
  private readonly probed: Capture | null;
  private readonly envelope: Capture | null;
  private envelopeSubscriber: Subscriber | null = null;
  private containers: RouteContainer[] = [];
  /** The level of the innermost container's current value. */
  private level = UNKNOWN;
  /** The printers are following a result. */
  private isInResult = false;
  /** Why the current result cannot be printed. It is reported only if the result passes `--where`. */
  private fault: DecodeError | null = null;
  /** Where the current result starts. It is noted only for a shape. */
  private resultPlace: Place | null = null;
  private hasDocument = false;
  /** `counts.rejected` before the current document, whose results do not count if it is dropped. */
  private rejectedBefore: number;

  constructor(
    private readonly parser: TextParser,
    private readonly formatter: Formatter,
    private readonly options: SelectorOptions,
  ) {
    const { selection, shaper, isForOutput, input } = options;
    const { conditions, flags } = selection;
    const failNow = isForOutput ? (fault: Fault) => parser.fail(fault) : null;
    const failIfKept = (fault: Fault): void => {
      this.fault ??= this.cursor.context.errorFor(fault);
    };
    this.cursor = parser.token as Cursor;
    this.selection = selection;
    this.counts = options.counts;
    this.rejectedBefore = options.counts.rejected;
    this.resultLevel = selection.route.segments.length;
    this.writer = new ResultWriter(formatter, selection, {
      isHolding: () => parser.isHolding,
      reject: input.skipOrThrow,
    });
    this.ancestors = new Ancestors(parser, selection, this.writer, input.name, failNow);
    const report = isForOutput && shaper === null ? failIfKept : null;
    this.result = new Capture(parser, { filter: this.resultFilter, convertsKeys: true, report });
    this.probed = conditions && new Capture(parser, { filter: conditions.filter, convertsKeys: false, report: null });
    this.envelope = flags.keepsEnvelope
      ? new Capture(parser, { filter: null, convertsKeys: false, report: failNow })
      : null;
  }

  get acceptsLines(): boolean {
    return this.writer.isPlain && this.options.shaper === null && this.formatter.acceptsLines;
  }

  /** A shape needs the whole result, and `--pick` then applies to what it makes. */
  private get resultFilter(): Selection["filter"] {
    return this.options.shaper === null ? this.selection.filter : null;
  }

  /** Whether the current token is directly inside a container on the route, or at the root. */
  private get isOnRoute(): boolean {
    return this.fanout.depth === this.containers.length;
  }

  private get step(): string | number {
    const { containers } = this;
    return containers.length === 0 ? 0 : containers[containers.length - 1].step;
  }

  key(key: Key): boolean {
    const { fanout } = this;
    let isWanted: boolean;
    if (this.isOnRoute) {
      this.locate(key.wire);
      isWanted = fanout.key(key) || this.level !== OFF_ROUTE;
      isWanted = this.ancestors.seek(this.containers.length - 1, key.wire, fanout) || isWanted;
    } else isWanted = fanout.key(key);
    if (!isWanted) this.endValue();
    return !isWanted;
  }

  open(isObject: boolean): boolean {
    const { fanout, containers } = this;
    const isRouteContainer = this.isOnRoute && this.beginValue(!isObject);
    if (!fanout.open(isObject) && (!isRouteContainer || this.skipIfRejected())) {
      this.endValue();
      return true;
    }
    fanout.enter();
    if (isRouteContainer) {
      this.ancestors.enter(containers.length);
      containers.push({ level: this.level, step: -1 });
      this.level = UNKNOWN;
    }
    return false;
  }

  /** Whether to skip a container on the route, because an ancestor's value has ruled out every result in it. */
  private skipIfRejected(): boolean {
    // Above the first wildcard the path is still to be checked.
    if (!this.ancestors.rejectsResults || this.level < this.selection.route.firstWildcard) return false;
    this.counts.matches++;
    this.counts.rejected++;
    return true;
  }

  value(): void {
    if (this.isOnRoute) this.beginValue(false);
    this.fanout.value();
    this.endValue();
  }

  close(): void {
    if (this.isOnRoute) {
      this.containers.pop();
      this.ancestors.leave(this.containers.length);
      this.level = OFF_ROUTE;
    }
    this.fanout.close();
    this.endValue();
  }

  prepareCopy(engine: CopyEngine): boolean {
    if (!this.isOnRoute) return this.prepareInnerCopy(engine);
    this.locateItem();
    if (this.level !== this.resultLevel) return this.level === OFF_ROUTE && this.prepareInnerCopy(engine);
    const isSplit = bytes[this.cursor.position] === Byte.OpenBracket && this.splitsArrayHere;
    if (isSplit || this.ancestors.rejectsResults || this.fanout.soleListener !== null) return false;
    engine.prepare(this.resultFilter, 0, this.selection.conditions?.root);
    return true;
  }

  private prepareInnerCopy(engine: CopyEngine): boolean {
    const printer = this.fanout.soleListener;
    // The kernel converts the keys of a result, which the other printers must not.
    const isInsideResult = this.level === this.resultLevel;
    return printer ? (!isInsideResult || printer === this.result.printer) && printer.prepareCopy(engine) : false;
  }

  takeCopy(from: number, to: number): void {
    if (this.isOnRoute && this.level === this.resultLevel) {
      this.beginResult();
      this.counts.tested++;
      if (to > from) this.keep(bytes, from, to);
      else this.counts.rejected++;
    } else (this.fanout.soleListener as Printer).takeCopy(from, to);
    this.endValue();
  }

  takeLines(from: number, to: number, kept: number, documents: number): boolean {
    if (!this.formatter.takeLines(from, to, kept)) return false;
    this.counts.matches += documents;
    this.counts.tested += documents;
    this.counts.rejected += documents - kept;
    return true;
  }

  leaveWindow(): void {
    if (this.isOnRoute && isInScalar(this.cursor)) this.beginValue(false);
    this.fanout.leaveWindow();
    this.flushEnvelope();
    const held = this.result.output.length + (this.probed?.output.length ?? 0) + this.ancestors.heldBytes;
    // A held document is bounded by the same limit, at a place where its fault can be skipped.
    if (held > this.parser.settings.limits.valueBytes && !this.parser.isHolding) {
      this.exceed("A value is too large to hold until its end", "Select its parts, with a wildcard in --at.");
    }
  }

  endDocument(): void {
    // A fault that was skipped has cut the document short.
    if (this.fanout.depth > 0) {
      this.dropDocument();
      return;
    }
    if (this.envelope !== null) {
      // The parser reports no `null` that stands where the route would start.
      this.writer.envelope(this.hasDocument ? this.envelope.take() : Buffer.from("null"));
      this.writer.endEnvelope();
    }
    this.hasDocument = false;
    this.rejectedBefore = this.counts.rejected;
    if (hasManyDocuments(this.parser.settings)) this.formatter.settle();
  }

  dropDocument(): void {
    for (const capture of [this.result, this.probed, this.envelope]) capture?.printer.dropDocument();
    this.counts.rejected = this.rejectedBefore;
    this.fanout.reset();
    this.writer.dropDocument();
    this.ancestors.dropDocument();
    this.containers = [];
    this.level = UNKNOWN;
    this.isInResult = this.hasDocument = false;
    this.fault = null;
  }

  /** Works out the level of the value at a step of the innermost container. */
  private locate(step: string | number): void {
    const container = this.containers[this.containers.length - 1];
    const { route } = this.selection;
    const { level } = container;
    container.step = step;
    if (level === this.resultLevel) this.level = level;
    else
      this.level =
        level >= route.firstDeep || selects(route.segments[level], step) ? route.below(level, step) : OFF_ROUTE;
    if (this.level === this.resultLevel && this.envelopeSubscriber !== null) this.fanout.mute(this.envelopeSubscriber);
  }

  /** `locate` for a value that has no key: an item or a document. */
  private locateItem(): void {
    if (this.level !== UNKNOWN) return;
    const depth = this.containers.length - 1;
    if (depth >= 0) {
      this.locate((this.step as number) + 1);
      this.ancestors.seek(depth, this.step, this.fanout);
      return;
    }
    this.level = 0;
    this.hasDocument = true;
    if (this.envelope !== null) this.envelopeSubscriber = this.fanout.subscribe(this.envelope.printer, null);
  }

  private get splitsArrayHere(): boolean {
    return this.selection.splitsArray && this.containers.length === this.resultLevel;
  }

  /**
   * Called at a value's first token, and again if that spans windows. Returns whether the route leads into the value.
   */
  private beginValue(isArray: boolean): boolean {
    this.locateItem();
    if (this.level !== this.resultLevel) return this.level !== OFF_ROUTE;
    if (isArray && this.splitsArrayHere) {
      if (this.options.shaper !== null) this.cursor.context.fail(SHAPE_OF_ARRAY, this.parser.path(false));
      if (this.envelopeSubscriber === null) return true;
      this.fanout.unmute(this.envelopeSubscriber);
      if (typeof this.step === "string") this.envelopeSubscriber.printer.insertKey(this.step);
      return true;
    }
    if (this.isInResult) return false;
    this.isInResult = true;
    this.beginResult();
    if (this.ancestors.rejectsResults) {
      this.counts.rejected++;
      return false;
    }
    this.fanout.subscribe(this.result.printer, this.endResult);
    if (this.probed !== null) this.fanout.subscribe(this.probed.printer, null);
    return false;
  }

  private beginResult(): void {
    this.counts.matches++;
    this.flushEnvelope();
    if (this.options.shaper !== null) this.resultPlace = this.cursor.place();
  }

  private readonly endResult = (): void => {
    const { fault } = this;
    const copy = this.result.take();
    this.fault = null;
    this.counts.tested++;
    if (this.probed !== null && !this.selection.conditions?.holdFor(this.probed.takeText())) this.counts.rejected++;
    else if (fault === null) this.keep(copy, 0, copy.length);
    else this.writer.fault(fault, this.step);
  };

  private keep(source: Uint8Array, from: number, to: number): void {
    const { writer, step } = this;
    const { shaper, input } = this.options;
    if (shaper === null) writer.result(source, from, to, step);
    else {
      const path = (): (string | number)[] => this.containers.map((container) => container.step);
      const shaped = shaper.apply(source.slice(from, to), path, () => input.relocate(this.resultPlace as Place));
      if (shaped instanceof DecodeError) writer.fault(shaped, step);
      else writer.result(shaped, 0, shaped.length, step);
    }
    this.checkQueue();
  }

  private flushEnvelope(): void {
    if (this.envelope === null) return;
    this.writer.envelope(this.envelope.take());
    this.checkQueue();
  }

  private checkQueue(): void {
    const { writer, parser } = this;
    if (!writer.isWaiting || writer.queuedBytes <= parser.settings.limits.valueBytes || parser.isHolding) return;
    const problem = `Too many results are waiting for ${this.ancestors.awaited}, which comes after them or is missing`;
    this.exceed(problem, "They are held in memory until --with has its value.");
  }

  private exceed(problem: string, advice: string): never {
    const { settings } = this.parser;
    const fault = limitFault("valueBytes", settings);
    const limit = `${settings.wording.limit("valueBytes")} is ${settings.limits.valueBytes}`;
    return this.parser.fail({ ...fault, problem: `${problem} (${limit})`, advice: `${advice} ${fault.advice}` });
  }

  private endValue(): void {
    this.fanout.endValue();
    if (!this.isOnRoute) return;
    this.level = UNKNOWN;
    this.isInResult = false;
  }
}
