import type { Place } from "../errors.js";
import { type Frame, type Key, NOTHING, type Node, type Plan, Shortcut, Storage } from "../plan/model.js";
import type { CallOptions } from "../plan/options.js";
import { ByteList } from "../scan/byte-list.js";
import { Byte } from "../scan/bytes.js";
import { chooseKernel, type Kernel } from "../scan/kernel.js";
import { NumberPhase } from "../scan/numbers.js";
import { Locator } from "./locator.js";
import { Pass } from "./pass.js";

/** What the grammar expects next. The loop handles the states before `DocumentDone`. */
export const enum State {
  /** A key, or the end of an empty object. */
  FirstKey,
  Key,
  Value,
  /** Nothing: a finished value is to be stored. */
  Store,
  /** A comma or a closing bracket. */
  AfterValue,
  /** Nothing: the container's closing bracket is here. */
  Close,
  /** An item, or the end of an empty array. */
  FirstItem,
  /** An item whose node the handler has yet to name. */
  Item,
  Colon,
  /** Whatever comes after a bracket or a comma in a skipped container. */
  Skipping,
  DocumentDone,
  BeforeDocument,
  AfterDocument,
}

/** What is being read a piece at a time. */
export const enum Token {
  None,
  Key,
  String,
  Number,
  LineComment,
  BlockComment,
  /** The rest of a line or record that `onError` has been told about. */
  BadLine,
}

/** Follows a pass that builds nothing: SAX, or a rewriter. `at` and `position` bound the current token. */
export interface Listener {
  /** `open` and `key` return whether to skip the value. */
  open(isObject: boolean): boolean;
  key(key: Key): boolean;
  value(scalar: unknown): void;
  close(isObject: boolean): void;
  endDocument(): void;
  /** The window is about to be replaced, and its bytes up to `position` will not come again. */
  leaveWindow(): void;
  /** The current NDJSON line has failed, and `onError` is about to be told. */
  dropLine(): void;
}

/** The bytes of a value that are kept, to be given as text or read again. */
export interface Capture {
  offset: number;
  /** Set once its first window has gone. */
  place: Place | null;
  earlier: ByteList | null;
}

/** What was learnt about values ahead of the reader, by offset, so that nested look-aheads stay linear. */
export interface Foresight {
  /** First by the tag's field, and whether keys are converted there. */
  tags: Map<string, Map<number, unknown>>;
  plains: Map<number, unknown>;
}

/** The state of a pass over text. Positions are indexes into the window; offsets count from the input's start. */
export class Reader extends Pass {
  readonly kernel: Kernel;
  /** The byte that white space scanning takes for a line feed. */
  readonly lineFeed: number;
  readonly locator = new Locator();
  listener: Listener | null = null;

  /** The offset of the window's first byte. */
  base = 0;
  end = 0;
  position = 0;
  /** Where the current token starts, or -1 if in an earlier window, at `tokenPlace`. Faults are reported there. */
  at = 0;
  tokenPlace: Place | null = null;
  /** No input follows this window. */
  isLast = false;
  /** String input has held a lone surrogate. */
  isLenient = false;
  /** The encoding that the bytes were converted from. */
  encoding: string | undefined = undefined;

  state: State = State.BeforeDocument;
  /** The node for the next value. */
  node: Node;
  /** The value to store, in `State.Store`; the last document's own value after it. */
  value: unknown = NOTHING;

  token: Token = Token.None;
  numberPhase: NumberPhase = NumberPhase.Start;
  /** The start of a long string, decoded. */
  pieces: string[] | null = null;
  /** The other bytes that a long token had in earlier windows. */
  gathered: ByteList | null = null;
  /** Takes the pieces of a string value as they arrive, and at the last returns the value. */
  takePiece: ((text: string, isLast: boolean) => unknown) | null = null;

  /** The offset from which `valueBytes` counts, or -1, and the frame that holds that value. */
  spanStart = -1;
  spanFrame: Frame;
  /** The document's items wait for its end, since it may yet be dropped. It is then the span. */
  holdsLines: boolean;
  /** A record separator of RFC 7464 has been met. */
  isSequence = false;
  /** Whether the text was good UTF-8 beyond ASCII before its first bad byte. */
  wasUtf8: boolean | undefined = undefined;

  capture: Capture | null = null;
  /** Tells the loop that its own copy of the state is stale. */
  isRewound = false;
  /** Bytes to read again before any others. */
  replay: Uint8Array | null = null;
  /** The furthest offset that a look-ahead has reached. */
  seenUntil = 0;
  foresight: Foresight | null = null;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean) {
    const { format, codegen } = plan.settings;
    super(plan, onError, isStream, format !== "json");
    this.kernel = chooseKernel(codegen);
    this.lineFeed = format === "ndjson" ? Byte.Space : Byte.LineFeed;
    this.holdsLines = format === "ndjson" && onError !== undefined;
    this.node = plan.root;
    this.spanFrame = this.root;
  }

  /** The offset of the current token. */
  get tokenOffset(): number {
    return this.at < 0 ? (this.tokenPlace as Place).offset : this.base + this.at;
  }

  /** Whether the top frame has a current value, which then belongs in a pointer. */
  get isInsideValue(): boolean {
    const { state } = this;
    return state === State.Value || state === State.Item || state === State.Colon || state === State.Store;
  }

  /** Whether a string value is going to `takePiece`. */
  get isInPieces(): boolean {
    return this.token === Token.String && this.takePiece !== null && (this.node.shortcuts & Shortcut.String) !== 0;
  }

  place(position: number = this.at): Place {
    if (position < 0) return this.tokenPlace as Place;
    this.locator.advance(this.kernel, this.base, position);
    return this.locator.copy();
  }

  protected override recoveryFrame(): Frame | null {
    // When an NDJSON line's one value fails, the line is dropped as a whole.
    if (this.holdsLines && !this.isSequence && this.match?.parent === this.root) return null;
    return this.match ?? (this.settings.format === "concat" ? this.root : null);
  }

  override beginMatch(): void {
    if (!this.holdsLines) this.beginSpan();
    super.beginMatch();
  }

  override endMatch(value: unknown): unknown {
    if (!this.holdsLines) this.endSpan();
    return super.endMatch(value);
  }

  protected override abandonMatch(): void {
    super.abandonMatch();
    this.capture = null;
    if (!this.holdsLines) this.spanStart = -1;
  }

  beginSpan(): void {
    this.spanStart = this.base + this.position;
    this.spanFrame = this.frame;
  }

  endSpan(): void {
    this.checkSpan(this.position);
    this.spanStart = -1;
  }

  /** No window reaches further than one byte past the limit, so the fault is the same wherever the input was cut. */
  checkSpan(position: number): void {
    if (this.spanStart < 0 || this.base + position - this.spanStart <= this.settings.limits.valueBytes) return;
    this.at = position - 1;
    this.exceed("valueBytes", this.path(true, this.spanFrame));
  }

  /** Takes a key that the loop could not store unasked, and gives the node for its value. */
  member(predicted: Key): Node {
    const { frame } = this;
    const key = predicted.table === frame.table ? predicted : this.findKey(predicted.wire);
    frame.key = key;
    return frame.container.handler.member(frame, this);
  }

  beginCapture(): void {
    this.capture = { offset: this.base + this.position, place: null, earlier: null };
  }

  /** Adds the window's captured bytes, up to a position, to those of earlier windows. */
  gatherCapture(capture: Capture, to: number): ByteList {
    capture.earlier ??= new ByteList();
    capture.earlier.append(Math.max(capture.offset - this.base, 0), to);
    return capture.earlier;
  }

  /** Goes back to the start of the capture, to read that value with another node. */
  rewind(node: Node): void {
    const capture = this.capture as Capture;
    this.node = node;
    this.capture = null;
    this.isRewound = true;
    this.state = State.Value;
    if (capture.place === null) this.position = capture.offset - this.base;
    else {
      this.replay = this.gatherCapture(capture, this.end).take();
      this.base = capture.offset;
      Object.assign(this.locator, capture.place);
    }
  }

  /** Whether the top frame is an array. */
  get isInArray(): boolean {
    return this.frame.storage < Storage.Wrapper && (this.frame.storage & Storage.IsObject) === 0;
  }
}
