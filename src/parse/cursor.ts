import type { Place } from "../errors.js";
import type { Separator } from "../kernel/abi.js";
import { chooseScanners } from "../kernel/instance.js";
import { type Detour, type DetourKind, type Events, type Key, type Node, Storage } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import type { Settings } from "../options/settings.js";
import type { ByteList } from "../scan/byte-list.js";
import { Capacity } from "../scan/memory-map.js";
import { NumberPhase } from "../scan/numbers.js";
import type { Scanners } from "../scan/scanners.js";
import type { DecodeState } from "../state/decode-state.js";
import { Locator } from "./locator.js";

/**
 * What the grammar expects next. Code relies on the order: the two keys come first, the loop handles all before
 * `DocumentDone`, and the format handles the rest.
 */
export const enum State {
  /** A key, or the end of an empty object. */
  FirstKey,
  Key,
  Value,
  /** Reads no input: stores the finished value. */
  Store,
  /** A comma or a closing bracket. */
  AfterValue,
  /** The container's closing bracket is at the cursor. */
  Close,
  /** An item, or the end of an empty array. */
  FirstItem,
  /** An item, whose node must first be asked of the handler. */
  Item,
  Colon,
  /** Whatever comes after a bracket or a comma in a skipped container. */
  Skipping,
  DocumentDone,
  BeforeDocument,
  AfterDocument,
}

/** The token that is being read a piece at a time. Code relies on the comments coming last. */
export const enum Unfinished {
  None,
  Key,
  String,
  Number,
  LineComment,
  BlockComment,
}

/** Follows text for which nothing is built: SAX, or a rewriter. */
export interface Listener extends Events {
  readonly endDocument: (() => void) | undefined;
  /** The window is about to be replaced, and its bytes up to `position` will not come again. */
  readonly leaveWindow: (() => void) | undefined;
  /** The current document has failed, and `onError` is about to be told. */
  readonly dropDocument: (() => void) | undefined;
}

/** For a listener that is an object literal to spread. */
export const NO_DOCUMENT_EVENTS = { endDocument: undefined, leaveWindow: undefined, dropDocument: undefined };

/** Reads whole values with the kernel instead of the loop. */
export interface KernelDriver {
  /** These two enclose the reading of each window. */
  enter(cursor: Cursor): void;
  leave(cursor: Cursor): void;
  /**
   * Reads the value at `position` with `node`, and leaves the cursor as the loop would before storing it. If it returns
   * `false` it has read nothing, though it may have begun a match and so changed `node`.
   */
  readValue(cursor: Cursor): boolean;
}

/** Takes lines that the kernel read in one batch, and that the format has therefore not seen. */
export interface LineCounter {
  /** Whether `length` bytes of whole lines, from the cursor on, may bypass the format. */
  canAcceptLines(length: number): boolean;
  /** A line was a whole document, and gave this result. */
  acceptLine(value: unknown): void;
  /** Counts lines that were copied straight to a listener. */
  acceptCopiedLines(count: number): void;
}

/** What has been read of a token that the slow path reads a piece at a time. */
class PartialToken {
  numberPhase: NumberPhase = NumberPhase.Start;
  /** The start of a string, decoded. Set once the string cannot be read again from its first byte. */
  pieces: string[] | null = null;
  /** The other bytes that a long token had in earlier windows. */
  gathered: ByteList | null = null;
}

/** Takes the pieces of a string value as they arrive, and at the last returns the value. */
export type TakePiece = (text: string, isLast: boolean) => unknown;

/** What the scanners and their messages need to know of the format. */
export interface Framing {
  /**
   * Says which line ends count as white space inside a document. It is a code, not always a line feed: see `skipSpace`.
   */
  readonly lineFeed: number;
  /** What stands between documents, if the kernel may read on from one to the next. */
  readonly separator: Separator | undefined;
  /** For messages: what must follow a document. */
  readonly documentEnd: string;
  /** The input has had an end marker, such as `[DONE]`. */
  readonly isDone: boolean;
  /** Whether a byte ends a record wherever it stands, so that the document before it was cut short. */
  endsRecord(byte: number): boolean;
  /**
   * Whether a byte in a string or a comment starts framing, such as an event's line end. If so, the format reads on
   * from it.
   */
  breakLine(byte: number): boolean;
  /** A value's text with the framing removed, such as the `data:` between an event's lines. */
  unfold(text: string): string;
}

/** The detours that read a value's bytes more than once, or keep them. */
export type LookAheadDetour = Exclude<Detour, { kind: DetourKind.Match | DetourKind.Wrap }>;

/** What the other parts need of a `LookAhead`, which is made only when a shape asks for it. */
export interface Rereader {
  /** Gives the node that reads the value at the cursor. */
  enter(detour: LookAheadDetour): Node;
  /** Keeps the bytes of this window that will be wanted again. */
  leaveWindow(): void;
  /** No value will be read again. */
  abandonAll(): void;
  /** The cursor is in the value of an `s.choose`, on its first reading or its second. */
  readonly isInChoice: boolean;
  /** Bytes of earlier windows are to be read again before any others. */
  readonly hasReplay: boolean;
  takeReplay(): Uint8Array;
}

/**
 * Where the parser stands in the text: the one flat object that the loop reads and writes. A position is an index
 * into the window. An offset counts from the start of the input.
 */
export class Cursor {
  readonly context: DecodeState;
  readonly settings: Settings;
  readonly scanners: Scanners;
  readonly framing: Framing;
  readonly lineFeed: number;
  readonly lines: LineCounter;

  /** The offset of the window's first byte. */
  base = 0;
  windowEnd = 0;
  position = 0;
  /** Where the current token starts, or -1 if in an earlier window, at `tokenPlace`. Faults are reported there. */
  tokenStart = 0;
  tokenPlace: Place | null = null;
  /** The fault lies behind the cursor, at `tokenPlace`, so the search for the next document starts from `position`. */
  isPastFault = false;
  /** No input follows this window. */
  isLast = false;
  /** The input is a string with a lone surrogate, so the scanners accept surrogates encoded as UTF-8 (WTF-8). */
  hasLoneSurrogate = false;
  /** The encoding that the bytes were converted from. */
  encoding: string | undefined = undefined;

  state: State = State.BeforeDocument;
  /** The node for the next value. */
  node: Node;
  /** The value to store, in `State.Store`. After a document, what is left of it without its matches. */
  value: unknown = MISSING;

  unfinished: Unfinished = Unfinished.None;
  partial = new PartialToken();

  listener: Listener | null = null;
  takePiece: TakePiece | null = null;
  lookAhead: Rereader | null = null;
  kernelDriver: KernelDriver | null = null;
  /**
   * `kernelDriver` while a window is read, but `null` for a decode inside a hook, since the outer decode is using the
   * tape.
   */
  activeDriver: KernelDriver | null = null;
  /** A look-ahead has moved the cursor back, so the loop's own copy of it is stale. */
  isRewound = false;
  private locator: Locator | null = null;

  constructor(context: DecodeState, framing: Framing, lines: LineCounter, root: Node) {
    this.context = context;
    this.settings = context.settings;
    this.scanners = chooseScanners(context.settings.codegen);
    this.framing = framing;
    this.lineFeed = framing.lineFeed;
    this.lines = lines;
    this.node = root;
  }

  get offset(): number {
    return this.base + this.position;
  }

  get tokenOffset(): number {
    return this.tokenStart < 0 ? (this.tokenPlace as Place).offset : this.base + this.tokenStart;
  }

  /** Whether the top frame has a current value, which then belongs in a pointer. */
  get isInsideValue(): boolean {
    const { state } = this;
    return state === State.Value || state === State.Item || state === State.Colon || state === State.Store;
  }

  /** Whether the top frame is an array. */
  get isInArray(): boolean {
    const { storage } = this.context.stack.top;
    return storage < Storage.Wrapper && (storage & Storage.IsObject) === 0;
  }

  /** Whether a string value is going to `takePiece`. */
  get isInPieces(): boolean {
    return this.unfinished === Unfinished.String && this.takePiece !== null && this.node.showsText;
  }

  /** Counts lines up to a position in the window, unless they have been counted further. */
  locate(position: number): Locator {
    this.locator ??= new Locator();
    this.locator.advance(this.scanners, this.base, position);
    return this.locator;
  }

  /** The place of the current token. */
  place(): Place {
    return this.tokenStart < 0 ? (this.tokenPlace as Place) : this.locate(this.tokenStart).copy();
  }

  /** Takes a key that has no fast path, and gives the node for its value. */
  member(predicted: Key): Node {
    const { context } = this;
    const frame = context.stack.top;
    frame.currentKey = predicted.keyTable === frame.keyTable ? predicted : context.findKey(predicted.wire);
    return frame.container.handler.member(frame, context);
  }

  dropToken(): void {
    this.unfinished = Unfinished.None;
    this.partial = new PartialToken();
  }

  /** Discards the window's bytes before `position`. The next window starts with the rest. */
  leaveWindow(): void {
    const { position, unfinished } = this;
    this.lookAhead?.leaveWindow();
    if (unfinished !== Unfinished.None && unfinished < Unfinished.LineComment) this.tokenPlace = this.place();
    this.tokenStart = -1;
    this.locate(position);
    this.base += position;
    this.position = 0;
    // Drop the idle frames every 64 KiB: in the old generation they need a write barrier for every store, and retain
    // values.
    if (this.base % Capacity.Slice < position) this.context.stack.top.child = null;
  }
}

/** What a listener that copies bytes may know of the current token. */
export type TokenView = Readonly<
  Pick<Cursor, "base" | "position" | "offset" | "tokenStart" | "tokenOffset" | "unfinished" | "node">
>;
