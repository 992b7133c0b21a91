import {
  captureStack,
  type DecodeError,
  describeValue,
  errorWithoutStack,
  type Fault,
  MAX_ISSUES,
  type Place,
  printable,
  UsageError,
} from "../errors.js";
import { failLongArray } from "../handlers/collections.js";
import { hook } from "../handlers/combinators.js";
import { reportKeyError } from "../handlers/key-policy.js";
import { reportWrongKind } from "../handlers/scalars.js";
import { markInvalid, skipRest } from "../handlers/skipping.js";
import { type LimitName, MAX_ARRAY } from "../limits.js";
import {
  type Annotation,
  type Container,
  type Context,
  type Events,
  type Frame,
  type Key,
  type Kind,
  type Node,
  OPAQUE,
  type Plan,
  Storage,
  type TagSearch,
  type Wrapper,
} from "../model/model.js";
import { FILTERED, INVALID, SKIPPED } from "../model/no-value.js";
import { isError } from "../objects.js";
import { limitFault } from "../options/limit-faults.js";
import type { Settings } from "../options/settings.js";
import type { CallOptions } from "../options/types.js";
import type { Path } from "../path/parse.js";
import { Ancestors } from "./ancestors.js";
import { DocumentState } from "./document-state.js";
import { Entries } from "./entries.js";
import type { Origin } from "./origin.js";
import { Results } from "./results.js";
import { Stack, type Steps } from "./stack.js";

const WHERE_NEEDS_ITEMS =
  'The option "where" chooses among items, and this call has one result. Name them with "at", as in "[*]".';

/** The callbacks of a decode that reads text. `reshape`, which walks a value, has none. */
export interface TextHooks {
  /** A fault that is thrown will be caught, and `onError` told. */
  readonly recovers: boolean;
  /** Where in the text the current fault is. */
  place(): Place;
  /** The outermost frame to skip when `onError` takes a fault, or `null` if the fault must be thrown. */
  recoveryFrame(): Frame | null;
  matchBegins(): void;
  matchEnds(isResult: boolean): void;
  matchIsAbandoned(): void;
}

/**
 * Present while a tape reader builds a value. A tape reader has no frames to mark as skipped, so `INVALID` is thrown to
 * unwind it when the rest of a value is not wanted.
 */
export interface TapeReading {
  /** Moves the text position to the current fault, and returns the fault's path relative to the value being built. */
  locateFault(): Path;
}

/**
 * The state of one call, on text or on a value: its settings, stack, results and issues. It decides how each issue is
 * handled. It is also the `Wrapper` around each match, so `finish` receives the results.
 */
export class DecodeState implements Context, Wrapper {
  readonly operation = OPAQUE;
  readonly preview = null;

  readonly settings: Settings;
  readonly onError: CallOptions["onError"];
  /** The matches are kept for `result`, and not streamed away. */
  readonly collects: boolean;
  /** The result is an array of the matches. */
  readonly isMany: boolean;

  readonly stack: Stack;
  readonly document = new DocumentState();
  readonly results = new Results();
  newTokens = 0;
  /** The annotation of the match being read. */
  annotation: Annotation | null = null;

  /** The error that `raise` last threw. */
  private raised: DecodeError | null = null;
  /** Under `errors: "all"`, the first error of the result or the item. It gathers the issues of the others. */
  pending: DecodeError | null = null;
  issueCount = 0;
  misspellings: Map<object, DecodeError | false> | null = null;

  // The parts that only some calls have.
  text: TextHooks | null = null;
  /** Set while a value is made from the tape. */
  tapeReading: TapeReading | null = null;
  readonly entries: Entries | null;
  readonly ancestors: Ancestors | null;
  events: Events | null = null;
  tagSearch: TagSearch | null = null;
  origin: Origin | undefined = undefined;
  /** Called before the frames inside a match are marked invalid, so that snapshots can be detached from them. */
  beforeInvalidating: ((match: Frame) => void) | null = null;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean, hasDocuments: boolean) {
    this.settings = plan.settings;
    this.stack = new Stack(plan);
    this.collects = !isStream;
    this.isMany = plan.hasWildcard || hasDocuments;
    // A lone result cannot be skipped: there would be nothing to return.
    this.onError = isStream || this.isMany ? onError : undefined;
    const { where, with: sources, select, entries } = plan.settings;
    if (where !== undefined && !isStream && !this.isMany) throw new TypeError(WHERE_NEEDS_ITEMS);
    this.entries = sources !== undefined || (isStream && entries) ? new Entries(this) : null;
    this.ancestors = sources !== undefined || select !== undefined ? new Ancestors(this) : null;
  }

  open(container: Container): Frame {
    if (this.stack.top.depth >= this.settings.limits.depth) this.exceed("depth");
    const frame = this.stack.push(container);
    container.handler.open(frame, this);
    return frame;
  }

  /** Pops the top frame, a wrapper, and gives it its value. */
  unwrap(value: unknown): unknown {
    // Report the gathered issues at a match's end if matches are streamed or `onError` is set. Otherwise they all make
    // one error.
    if (this.pending && this.stack.top === this.stack.matchFrame && (this.onError || !this.collects))
      this.reportPending();
    const { wrapper, parent } = this.stack.top;
    this.stack.top = parent;
    if (wrapper !== null) return wrapper.finish(value, this);
    // Under `errors: "all"` an invalid member is still stored, so that a repeat of its key is noticed.
    return this.pending ? INVALID : SKIPPED;
  }

  attempt<Input>(fallback: Wrapper, read: (input: Input, context: Context) => unknown, input: Input): unknown {
    this.stack.wrap(fallback);
    try {
      return read(input, this);
    } catch (error) {
      if (error !== INVALID) throw error;
      return error;
    }
  }

  /** Looks a key up in the top frame's table. */
  findKey(wire: string): Key {
    const frame = this.stack.top;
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

  beginMatch(annotation: Annotation | null): void {
    this.annotation = annotation;
    this.text?.matchBegins();
    this.stack.matchFrame = this.stack.wrap(this);
  }

  /** Ends a match. */
  finish(value: unknown): unknown {
    this.text?.matchEnds(value !== FILTERED);
    this.stack.matchFrame = null;
    this.addResult(value);
    return SKIPPED;
  }

  addResult(value: unknown): void {
    if (value === FILTERED) return;
    const { annotation } = this;
    this.results.add(annotation === null ? (this.entries?.entryFor(value) ?? value) : this.annotate(value, annotation));
    if (this.results.length > MAX_ARRAY) failLongArray(this);
  }

  private annotate(value: unknown, { kind, ancestorPaths }: Annotation): object {
    const entry = this.entries?.entryFor(value);
    const item: object = kind === null ? (entry as object) : entry ? { kind, ...entry } : { kind, value };
    return ancestorPaths === null ? item : Object.assign(item, { with: this.ancestors?.valuesFor(ancestorPaths) });
  }

  /** Forgets the held results, and empties the stack. */
  dropDocument(): void {
    this.ancestors?.endDocument();
    this.results.dropHeld();
    this.abandonMatch();
    this.stack.clear();
  }

  /** Throws the fault that only the end of the input can confirm, if there is one. */
  checkEnd(): void {
    const error = this.pending ?? (this.misspellings && [...this.misspellings.values()].find(Boolean));
    if (error) throw captureStack(error);
  }

  /** What a call that collects its matches returns. */
  result(): unknown {
    const results = this.results.all();
    return this.isMany ? results : results.at(0);
  }

  fail(fault: Fault, path: Steps = this.stack.path(true)): never {
    return this.raise(this.errorFor(fault, path));
  }

  /** Fails in a way that `onError` cannot skip. */
  abort(fault: Fault, path: Steps): never {
    const error = this.errorFor(fault, path);
    throw captureStack(this.gather(error, error));
  }

  raise(error: DecodeError): never {
    this.raised = this.gather(error, error);
    this.pending = null;
    throw this.text?.recovers ? error : captureStack(error);
  }

  /** Sets `head.issues` to the pending issues followed by those of `error`. */
  private gather(head: DecodeError, error: DecodeError): DecodeError {
    return Object.assign(head, { issues: [...(this.pending?.issues ?? []), ...error.issues].slice(0, MAX_ISSUES) });
  }

  /** Whether the decoder raised this error, as opposed to user code. */
  hasRaised(error: unknown): error is DecodeError {
    return error !== null && error === this.raised;
  }

  errorFor(fault: Fault, path: Steps = this.stack.path(true)): DecodeError {
    const steps = path.concat(this.tapeReading?.locateFault() ?? []);
    const place = this.text?.place();
    if (this.origin === undefined) return errorWithoutStack(fault, steps, place);
    const { note, relocate } = this.origin;
    const advice = [Object.hasOwn(fault, "advice") && fault.advice, note].filter(Boolean).join(" ");
    return errorWithoutStack({ ...fault, advice }, steps, place && relocate ? relocate(place) : place);
  }

  exceed(limit: LimitName, path?: Steps): never {
    return this.fail(limitFault(limit, this.settings), path);
  }

  reportIssue(fault: Fault): typeof INVALID {
    const { matchFrame } = this.stack;
    this.tagSearch?.abandon();
    for (let frame = this.stack.top; frame !== (matchFrame ?? this.stack.root); frame = frame.parent) {
      const operation = frame.storage === Storage.Wrapper ? frame.wrapper?.operation : undefined;
      if (operation?.kind !== "fallback") continue;
      const recover = operation.recovery(() => this.errorFor(fault));
      this.stack.unwind(frame, skipRest);
      frame.wrapper = hook("A fallback", recover);
      return this.leaveTapeReading();
    }
    const error = this.errorFor(fault);
    if (matchFrame === null || this.settings.errors === "first") return this.reportError(error);
    this.pending = this.gather(this.pending ?? error, error);
    if (this.pending.issues.length === MAX_ISSUES) return this.reportPending();
    this.beforeInvalidating?.(matchFrame);
    this.stack.unwind(matchFrame, markInvalid);
    matchFrame.wrapper = this;
    this.issueCount++;
    return INVALID;
  }

  private reportPending(): typeof INVALID {
    const error = this.pending as DecodeError;
    this.pending = null;
    return this.reportError(error);
  }

  reportError(error: DecodeError): typeof INVALID {
    const { onError } = this;
    const last = this.text === null ? this.stack.matchFrame : this.text.recoveryFrame();
    if (onError === undefined || last === null) return this.raise(error);
    this.stack.unwind(last, skipRest);
    this.abandonMatch();
    onError(error);
    return this.leaveTapeReading();
  }

  private leaveTapeReading(): typeof INVALID {
    if (this.tapeReading) throw INVALID;
    return INVALID;
  }

  private abandonMatch(): void {
    this.stack.matchFrame = null;
    this.text?.matchIsAbandoned();
  }

  reportThrown(thrower: string, cause: unknown): typeof INVALID {
    if (cause instanceof UsageError) throw cause;
    const said = isError(cause) ? printable(String(cause.message), 160) : describeValue(cause);
    return this.reportIssue({ code: "INVALID", problem: `${thrower} threw (${said})`, cause });
  }
}
