import { DecodeError, describeValue, type Fault, MAX_ISSUES, type Place, printable, UsageError } from "../errors.js";
import { failLongArray } from "../handlers/collections.js";
import { hook } from "../handlers/combinators.js";
import { pushFrame } from "../handlers/frames.js";
import { reportKeyError } from "../handlers/key-policy.js";
import { reportWrongKind } from "../handlers/scalars.js";
import { markInvalid, NO_TABLE, SkippingHandler, skipRest } from "../handlers/skipping.js";
import { type LimitName, MAX_ARRAY } from "../limits.js";
import {
  Container,
  type Context,
  type Events,
  Frame,
  type Key,
  type Kind,
  type Node,
  OPAQUE,
  type Plan,
  Storage,
  type TagSearch,
  type Wrapper,
} from "../model/model.js";
import { INVALID, SKIPPED } from "../model/no-value.js";
import { isError } from "../objects.js";
import { limitFault } from "../options/limit-faults.js";
import type { Settings } from "../options/settings.js";
import type { CallOptions, Entry } from "../options/types.js";
import type { Path } from "../path/parse.js";
import { takeSpareStack } from "./spare-stack.js";

/** The container of the frames that are not containers. */
const NO_CONTAINER = new Container(Storage.Root, new SkippingHandler(), NO_TABLE);

/** Makes the errors in a text that has an `Origin`. */
export interface OriginErrors {
  readonly note: string | undefined;
  errorFor(fault: Fault, steps: Steps, place: Place | undefined): DecodeError;
}

/** Makes the matches of a stream into entries. */
export interface Entries {
  entryFor(value: unknown): Entry;
  /** Adds to each entry of the held document. */
  describeHeld(details: object): void;
}

/** The keys and indexes that lead to a value. */
export type Steps = (string | number)[];

/** What reading text adds to a decode. A walk over a value has none of it. */
export interface TextHooks {
  /** Where in the text the current fault is. */
  place(): Place;
  /** The frame from which on all is skipped when `onError` takes a fault, or `null` if the fault must be thrown. */
  recoveryFrame(): Frame | null;
  matchBegins(): void;
  matchEnds(): void;
  matchIsAbandoned(): void;
}

/**
 * Makes a whole value from the kernel's tape, with no frames on the stack. It has none to mark as skipped either, so
 * `INVALID` is thrown through it when the rest of a value is not wanted.
 */
export interface Builder {
  /** Moves the cursor to the current fault, and gives the way to it from that value. */
  locateFault(): Path;
}

/** The stack, the results and the faults of one decode, of text or of a value. It is the wrapper of each match. */
export class DecodeState implements Context, Wrapper {
  readonly operation = OPAQUE;
  readonly preview = null;
  readonly settings: Settings;
  readonly root: Frame;
  /** The top of the stack. */
  frame: Frame;
  /** The wrapper of the match being read. */
  matchFrame: Frame | null = null;
  /** How many matches there have been, and how many whole documents. */
  matches = 0;
  documents = 0;
  /** The matches that nobody has taken yet. */
  results: unknown[] = [];
  readonly collected: unknown[] | null;
  /** The result is an array of the matches. */
  readonly isMany: boolean;
  /** The first result that may yet be dropped with its document, or -1. */
  heldFrom = -1;
  private hasRetracted = false;
  /** Hears that results were taken back, from an index on. */
  afterRetracting?: (from: number) => void;
  entries: Entries | null = null;

  readonly onError: CallOptions["onError"];
  /** The error that `raise` last threw. */
  private raised: DecodeError | null = null;
  /** Under `errors: "all"`, the first error of the result or the item. It gathers the issues of the others. */
  pending: DecodeError | null = null;
  faults = 0;
  /** Hears that the frames above a match's are about to be given values with faults. */
  beforeInvalidating?: (match: Frame) => void;
  origin: OriginErrors | undefined = undefined;
  /** The way to the root, where that is a part of a larger value. */
  pathAbove: Steps | null = null;
  newTokens = 0;
  absence: DecodeError | null = null;
  misspelling: DecodeError | null | false = null;

  text: TextHooks | null = null;
  /** Set while it is at work. */
  builder: Builder | null = null;
  events: Events | null = null;
  tagSearch: TagSearch | null = null;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean, hasDocuments: boolean) {
    this.settings = plan.settings;
    this.root = takeSpareStack(plan) ?? new Frame(null, NO_CONTAINER);
    this.frame = this.root;
    this.collected = isStream ? null : this.results;
    this.isMany = plan.hasWildcard || hasDocuments;
    // A lone result cannot be skipped: there would be nothing to return.
    this.onError = isStream || this.isMany ? onError : undefined;
  }

  open(container: Container): Frame {
    if (this.frame.depth >= this.settings.limits.depth) this.exceed("depth");
    this.frame = pushFrame(this.frame, container);
    container.handler.open(this.frame, this);
    return this.frame;
  }

  wrap(wrapper: Wrapper): Frame {
    const parent = this.frame;
    parent.child ??= new Frame(parent, NO_CONTAINER);
    const frame = parent.child;
    frame.storage = Storage.Wrapper;
    frame.wrapper = wrapper;
    frame.depth = parent.depth;
    frame.currentKey = parent.currentKey;
    this.frame = frame;
    return frame;
  }

  /** Pops the top frame, a wrapper, and gives it its value. */
  unwrap(value: unknown): unknown {
    // Matches that are collected make one result, and so one error, unless `onError` takes them one by one.
    if (this.pending && this.frame === this.matchFrame && (this.onError || !this.collected)) this.report();
    const { wrapper, parent } = this.frame;
    this.frame = parent;
    return wrapper === null ? SKIPPED : wrapper.finish(value, this);
  }

  attempt<Input>(fallback: Wrapper, read: (input: Input, context: Context) => unknown, input: Input): unknown {
    this.wrap(fallback);
    try {
      return read(input, this);
    } catch (error) {
      if (error !== INVALID) throw error;
      return error;
    }
  }

  /** Looks a key up in the top frame's table. */
  findKey(wire: string): Key {
    const { frame } = this;
    try {
      return frame.keyTable.find(wire, frame.count);
    } catch (error) {
      return reportKeyError(frame, wire, error, this);
    }
  }

  readScalar(node: Node, kind: Kind, scalar: unknown): unknown {
    const read = node.readers[kind];
    return read === null ? reportWrongKind(this, node, kind, scalar) : read(scalar as never, this);
  }

  beginMatch(): void {
    this.text?.matchBegins();
    this.matchFrame = this.wrap(this);
  }

  /** Ends a match. */
  finish(value: unknown): unknown {
    this.text?.matchEnds();
    this.matchFrame = null;
    this.addResult(value);
    return SKIPPED;
  }

  addResult(value: unknown): void {
    this.matches++;
    if (this.results.push(this.entries?.entryFor(value) ?? value) > MAX_ARRAY) failLongArray(this);
  }

  retract(from: number, to: number): void {
    this.results.fill(SKIPPED, from, to);
    this.hasRetracted = true;
    this.afterRetracting?.(from);
  }

  get isHolding(): boolean {
    return this.heldFrom >= 0;
  }

  /** Forgets the held results, and empties the stack. */
  dropDocument(): void {
    if (this.isHolding) this.matches -= this.results.splice(this.heldFrom).length;
    this.heldFrom = -1;
    this.abandonMatch();
    this.frame = this.root;
    this.root.child = null;
  }

  /** Throws the fault that only the end of the input can confirm, if there is one. */
  checkEnd(): void {
    const error = this.pending ?? this.misspelling;
    if (error) throw error;
  }

  /** What a call that collects its matches returns. */
  result(): unknown {
    const results = this.hasRetracted ? this.results.filter((value) => value !== SKIPPED) : this.results;
    return this.isMany ? results : results[0];
  }

  /** The steps to the top frame's container or, with `isInside`, to its current value. */
  path(isInside: boolean, top: Frame = this.frame): Steps {
    const steps: Steps = [];
    for (let frame = isInside ? top : top.parent; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) continue;
      steps.push(frame.storage & Storage.IsObject ? frame.currentKey.wire : frame.count);
    }
    steps.reverse();
    return this.pathAbove?.concat(steps) ?? steps;
  }

  fail(fault: Fault, path: Steps = this.path(true)): never {
    return this.raise(this.errorFor(fault, path));
  }

  private raise(error: DecodeError): never {
    this.raised = this.gather(error, error);
    this.pending = null;
    throw error;
  }

  /** Gives `head` the issues so far, and then those of `error`. */
  private gather(head: DecodeError, error: DecodeError): DecodeError {
    return Object.assign(head, { issues: [...(this.pending?.issues ?? []), ...error.issues].slice(0, MAX_ISSUES) });
  }

  /** Tells the decoder's own error from one that the program's code threw. */
  hasRaised(error: unknown): error is DecodeError {
    return error !== null && error === this.raised;
  }

  errorFor(fault: Fault, path: Steps = this.path(true)): DecodeError {
    const steps = path.concat(this.builder?.locateFault() ?? []);
    const place = this.text?.place();
    return this.origin?.errorFor(fault, steps, place) ?? new DecodeError(fault, steps, place);
  }

  exceed(limit: LimitName, path?: Steps): never {
    return this.fail(limitFault(limit, this.settings), path);
  }

  reportIssue(fault: Fault): typeof INVALID {
    const { matchFrame } = this;
    this.tagSearch?.abandon();
    for (let frame = this.frame; frame !== (matchFrame ?? this.root); frame = frame.parent) {
      const operation = frame.storage === Storage.Wrapper ? frame.wrapper?.operation : undefined;
      if (operation?.kind !== "fallback") continue;
      const recover = operation.recovery(() => this.errorFor(fault));
      this.unwind(frame, skipRest);
      frame.wrapper = hook("A fallback", recover);
      return this.leaveBuilder();
    }
    const error = this.errorFor(fault);
    if (matchFrame === null || this.settings.errors === "first") return this.reportError(error);
    this.pending = this.gather(this.pending ?? error, error);
    if (this.pending.issues.length === MAX_ISSUES) return this.report();
    this.beforeInvalidating?.(matchFrame);
    this.unwind(matchFrame, markInvalid);
    matchFrame.wrapper = this;
    this.faults++;
    return INVALID;
  }

  private report(): typeof INVALID {
    const error = this.pending as DecodeError;
    this.pending = null;
    return this.reportError(error);
  }

  reportError(error: DecodeError): typeof INVALID {
    const { onError } = this;
    const last = this.text === null ? this.matchFrame : this.text.recoveryFrame();
    if (onError === undefined || last === null) return this.raise(error);
    this.unwind(last, skipRest);
    this.abandonMatch();
    onError(error);
    return this.leaveBuilder();
  }

  /** Marks the containers from the top frame down to `last`, and keeps the wrappers among them from running. */
  private unwind(last: Frame, mark: (frame: Frame) => void): void {
    // The frame above may have been closed with its slots still filled.
    this.frame.child = null;
    for (let frame = this.frame; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) frame.wrapper = null;
      else mark(frame);
      if (frame === last) break;
    }
  }

  private leaveBuilder(): typeof INVALID {
    if (this.builder) throw INVALID;
    return INVALID;
  }

  private abandonMatch(): void {
    this.matchFrame = null;
    this.text?.matchIsAbandoned();
  }

  reportThrown(thrower: string, cause: unknown): typeof INVALID {
    if (cause instanceof UsageError) throw cause;
    const said = isError(cause) ? printable(String(cause.message), 160) : describeValue(cause);
    return this.reportIssue({ code: "INVALID", problem: `${thrower} threw (${said})`, cause });
  }
}
