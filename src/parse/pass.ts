import { DecodeError, describeValue, type Fault, type Place, printable, UsageError } from "../errors.js";
import { type LimitName, LONGEST_ARRAY, limitFault } from "../limits.js";
import { failLongArray, listOf } from "../plan/collections.js";
import {
  Container,
  type Context,
  Frame,
  Key,
  type Kind,
  NOTHING,
  type Node,
  type Plan,
  Storage,
  type Wrapper,
} from "../plan/model.js";
import type { CallOptions, Entry } from "../plan/options.js";
import { refuseType } from "../plan/scalars.js";
import type { Settings } from "../plan/settings.js";
import { NO_TABLE, SKIP, SkippingHandler, skipRest } from "../plan/skipping.js";
import { takeSpareStack } from "./spare-stack.js";

/** The container of the frames that are not containers. */
const NO_CONTAINER = new Container(Storage.Root, new SkippingHandler(), NO_TABLE);

/** What a source adds to the errors in its text. */
export interface Origin {
  /** A sentence for the end of each message. */
  note?: string;
  /** The place in what the user has, if that is not the text that was read. */
  relocate?(place: Place): Place | undefined;
}

/** Also one from another realm, as Node's own errors are under Jest. */
const isError = (value: unknown): value is Error =>
  value instanceof Error || /(Error|DOMException)]$/.test(Object.prototype.toString.call(value));

/** Hands each match to the pass. */
const MATCH: Wrapper = { finish: (value, pass) => (pass as Pass).endMatch(value) };

/** Pushes a frame for a container. A handler that is not inline in the loop must then `open` it. */
export function pushFrame(parent: Frame, container: Container): Frame {
  parent.child ??= new Frame(parent, container);
  const frame = parent.child;
  const { storage } = container;
  frame.container = container;
  frame.storage = storage;
  frame.depth = parent.depth + 1;
  frame.count = 0;
  frame.notes = null;
  frame.target = null;
  if ((storage & Storage.IsObject) === 0) {
    frame.key = parent.key;
    return frame;
  }
  const { table } = container;
  frame.table = table;
  frame.trust = container.trust;
  if (storage === Storage.Members || storage === Storage.EventObject) {
    frame.key = parent.key.opening ?? makeOpening(parent.key, table.start);
  } else {
    frame.key = table.start;
    if (frame.slots.length < container.blank.length) frame.slots = makeSlots(container.blank);
  }
  return frame;
}

/** A short list is allocated in line, which a small document feels. */
function makeSlots(blank: readonly unknown[]): unknown[] {
  return blank.length > 8
    ? blank.slice()
    : listOf(NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING);
}

/** Plain objects share one table, so the key above them is the best guess at how they start. */
function makeOpening(above: Key, fallback: Key): Key {
  if (!above.isCached) return fallback;
  above.opening = new Key("", null, SKIP);
  return above.opening;
}

/** One pass over a document, as text or as a value: its stack, its results and its faults. */
export abstract class Pass implements Context {
  readonly plan: Plan;
  readonly settings: Settings;
  readonly root: Frame;
  frame: Frame;
  /** The matches that nobody has taken yet. */
  results: unknown[] = [];
  readonly collected: unknown[] | null;
  /** The result is an array of the matches. */
  readonly isMany: boolean;
  readonly onError: CallOptions["onError"];
  /** The wrapper of the match being read. */
  match: Frame | null = null;
  matches = 0;
  documents = 0;
  newTokens = 0;
  absence: DecodeError | null = null;
  misspelling: DecodeError | null | false = null;
  /** The first result that was taken back since the last preview, or -1. */
  retractedFrom = -1;
  private hasRetracted = false;
  /** The error that `fail` last threw, which tells it from one that the program's own code threw. */
  raised: DecodeError | null = null;
  origin: Origin | undefined = undefined;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean, hasDocuments: boolean) {
    this.plan = plan;
    this.root = takeSpareStack(plan) ?? new Frame(null, NO_CONTAINER);
    this.frame = this.root;
    this.settings = plan.settings;
    this.collected = isStream ? null : this.results;
    this.isMany = plan.hasWildcard || hasDocuments;
    // A lone result cannot be skipped: there would be nothing to return.
    this.onError = isStream || this.isMany ? onError : undefined;
  }

  /** Where in the text the current fault is. */
  protected abstract place(): Place | undefined;

  /** The frame from which on all is skipped when `onError` takes a fault, if there is one. */
  protected recoveryFrame(): Frame | null {
    return this.match;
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
    frame.key = parent.key;
    this.frame = frame;
    return frame;
  }

  /** Pops the top frame, a wrapper, and gives it its value. */
  unwrap(value: unknown): unknown {
    const { wrapper, parent } = this.frame;
    this.frame = parent;
    return wrapper === null ? NOTHING : wrapper.finish(value, this);
  }

  /** Looks a key up in the top frame's table. */
  findKey(wire: string): Key {
    const { frame } = this;
    try {
      return frame.table.find(wire, frame.count);
    } catch (error) {
      frame.key = NO_TABLE.find(wire, 0);
      this.blame('The "keys" function', error);
      return frame.key;
    }
  }

  readScalar(node: Node, kind: Kind, scalar: unknown): unknown {
    const read = node.branches[kind]?.read;
    return read === undefined ? refuseType(this, node.expected, kind, scalar) : read(scalar as never, this);
  }

  beginMatch(): void {
    this.match = this.wrap(MATCH);
  }

  endMatch(value: unknown): unknown {
    this.match = null;
    this.matches++;
    if (this.collected === null && this.settings.entries) {
      const path = this.path(true);
      const entry: Entry = { key: path.at(-1) ?? this.documents, path, value };
      this.results.push(entry);
    } else if (this.results.push(value) > LONGEST_ARRAY) failLongArray(this);
    return NOTHING;
  }

  retract(from: number, to: number): void {
    this.results.fill(NOTHING, from, to);
    this.hasRetracted = true;
    if (this.retractedFrom < 0 || from < this.retractedFrom) this.retractedFrom = from;
  }

  /** What a call that collects its matches returns. */
  result(): unknown {
    const results = this.hasRetracted ? this.results.filter((value) => value !== NOTHING) : this.results;
    return this.isMany ? results : results[0];
  }

  /** The steps to the top frame's container or, with `isInside`, to its current value. */
  path(isInside: boolean, top: Frame = this.frame): (string | number)[] {
    const steps: (string | number)[] = [];
    for (let frame = isInside ? top : top.parent; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) continue;
      steps.push(frame.storage & Storage.IsObject ? frame.key.wire : frame.count);
    }
    return steps.reverse();
  }

  fail(fault: Fault, path: (string | number)[] = this.path(true)): never {
    return this.raise(this.errorFor(fault, path));
  }

  private raise(error: DecodeError): never {
    this.raised = error;
    throw error;
  }

  errorFor(fault: Fault, path: (string | number)[] = this.path(true)): DecodeError {
    const { note, relocate } = this.origin ?? {};
    const place = this.place();
    const advice = fault.advice && note ? `${fault.advice} ${note}` : (fault.advice ?? note);
    return new DecodeError({ ...fault, advice }, path, place && relocate ? relocate(place) : place);
  }

  exceed(limit: LimitName, path?: (string | number)[]): never {
    return this.fail(limitFault(limit, this.settings.limits), path);
  }

  refuse(fault: Fault): typeof NOTHING {
    return this.refuseWith(this.errorFor(fault));
  }

  refuseWith(error: DecodeError): typeof NOTHING {
    const { onError } = this;
    const last = this.recoveryFrame();
    if (onError === undefined || last === null) return this.raise(error);
    // The frame above may have been closed with its slots still filled.
    this.frame.child = null;
    for (let frame = this.frame; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) frame.wrapper = null;
      else skipRest(frame);
      if (frame === last) break;
    }
    this.abandonMatch();
    onError(error);
    return NOTHING;
  }

  protected abandonMatch(): void {
    this.match = null;
  }

  blame(culprit: string, cause: unknown): typeof NOTHING {
    if (cause instanceof UsageError) throw cause;
    const said = isError(cause) ? printable(String(cause.message), 160) : describeValue(cause);
    return this.refuse({ code: "INVALID", problem: `${culprit} threw (${said})`, cause });
  }
}
