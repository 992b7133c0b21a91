// Backtracking for shapes that depend on what lies ahead: the value is read once to decide, and then again from its
// captured bytes. A nested look-ahead memoises the answers for all values inside it, so no byte is read more than a few
// times.

import type { Place } from "../../errors.js";
import { SKIP } from "../../handlers/skipping.js";
import { chooseVariant, findVariant } from "../../handlers/tags.js";
import { opaqueWrapper } from "../../model/branches.js";
import {
  type ChooseDetour,
  DetourKind,
  type FilterDetour,
  type Frame,
  type Node,
  OPAQUE,
  type RereadDetour,
  type TaggedDetour,
  type TagSearch,
  type Wrapper,
} from "../../model/model.js";
import { FILTERED, SKIPPED } from "../../model/no-value.js";
import { getOrCreate } from "../../objects.js";
import { ByteList, NO_BYTES } from "../../scan/byte-list.js";
import { utf8Text } from "../../scan/utf8.js";
import { bytes } from "../../scan/window.js";
import { type Cursor, type LookAheadDetour, type Rereader, State } from "../cursor.js";
import { toStrictJson } from "../outputs/strict-json.js";
import { recordTagPrefix, variantByTagPrefix } from "./tag-prefixes.js";
import { makeProbe } from "./tag-probes.js";

/** Half of what a `Map` can hold. */
const MAX_NOTED = 2 ** 23;

/** The bytes of a value that are kept, to be given as text or read again. */
interface Capture {
  offset: number;
  /** Where it starts. Set before the window that holds its start is discarded. */
  place: Place | null;
  earlier: ByteList | null;
}

/** What look-aheads have found out about values ahead of the cursor, by their offsets. */
interface Answers {
  /** Keyed first by the tag's field and whether keys are converted, and then by the object's offset. */
  tags: Map<string, Map<number, unknown>>;
  plains: Map<number, unknown>;
}

/** Keeps a value's bytes for `s.tagged`, `s.choose`, `s.raw`, `where` and `with`. It is the wrapper of a raw value. */
export class LookAhead implements Rereader, TagSearch, Wrapper {
  readonly operation = OPAQUE;
  readonly preview = null;
  private capture: Capture | null = null;
  /**
   * The capture of a value that `with` is reading. It is separate, since that value's shape may begin captures of its
   * own.
   */
  private outerCapture: Capture | null = null;
  private replay: Uint8Array = NO_BYTES;
  /** The furthest offset that a look-ahead has reached. */
  private seenUntil = 0;
  /** The end of the outermost choice so far, or `Infinity` while it is being read as plain data. */
  private choiceEnd = 0;
  private answers: Answers | null = null;

  /** The cursor's look-ahead, which is made on first use. */
  static of(cursor: Cursor): LookAhead {
    cursor.lookAhead ??= new LookAhead(cursor);
    return cursor.lookAhead as LookAhead;
  }

  private constructor(private readonly cursor: Cursor) {
    cursor.context.tagSearch = this;
  }

  enter(detour: LookAheadDetour): Node {
    switch (detour.kind) {
      case DetourKind.Tagged:
        return this.enterTagged(detour);
      case DetourKind.Choose:
        return this.enterChoice(detour);
      case DetourKind.Filter:
        return this.enterFilter(detour);
      case DetourKind.Reread:
        return this.enterReread(detour);
      case DetourKind.Remember:
        this.rememberPlain();
        return detour.innerNode;
      case DetourKind.Raw:
        this.beginCapture();
        this.cursor.context.stack.wrap(this);
        return SKIP;
    }
  }

  leaveWindow(): void {
    const { capture, outerCapture, cursor } = this;
    if (outerCapture !== null) this.gather(outerCapture, cursor.position);
    if (capture === null) return;
    this.placeOfCapture();
    this.gather(capture, cursor.position);
  }

  abandon(): void {
    this.capture = null;
    if (this.choiceEnd === Infinity) this.choiceEnd = 0;
  }

  abandonAll(): void {
    this.abandon();
    this.outerCapture = null;
  }

  get isInChoice(): boolean {
    return this.cursor.offset < this.choiceEnd;
  }

  get hasReplay(): boolean {
    return this.replay !== NO_BYTES;
  }

  takeReplay(): Uint8Array {
    const { replay } = this;
    this.replay = NO_BYTES;
    return replay;
  }

  /** Gives a raw value's text. */
  finish(): string {
    const { base, position, settings, context, framing } = this.cursor;
    const capture = this.endCapture();
    if (base + position - capture.offset > settings.limits.stringBytes) context.exceed("stringBytes");
    const text = utf8Text(
      capture.place === null ? bytes.subarray(capture.offset - base, position) : this.gather(capture, position).take(),
    );
    return toStrictJson(framing.unfold(text), settings);
  }

  get objectOffset(): number {
    return this.cursor.tokenOffset;
  }

  foundTag(detour: TaggedDetour, frame: Frame, tag: unknown): void {
    const { cursor } = this;
    const variant = chooseVariant(detour, tag, cursor.context);
    if (variant === SKIP) return;
    const capture = this.endCapture();
    if (frame.count > 0) this.markSeen();
    else if (typeof tag === "string" && detour.variantNodes.has(tag)) {
      recordTagPrefix(cursor, detour.tagPrefixes, capture.offset - cursor.base, variant);
    }
    cursor.context.stack.top = frame.parent;
    this.rewind(capture, variant);
  }

  noteTag(detour: TaggedDetour, objectOffset: number, tag: unknown): void {
    const tags = this.tagsAhead(detour);
    if (tags.size < MAX_NOTED && !tags.has(objectOffset)) tags.set(objectOffset, tag);
  }

  private enterTagged(detour: TaggedDetour): Node {
    const known = variantByTagPrefix(detour.tagPrefixes, this.cursor.position);
    if (known !== undefined) return known;
    detour.probe ??= makeProbe(detour);
    const isNested = this.isNested();
    const tag = isNested ? this.tagsAhead(detour).get(this.cursor.offset) : undefined;
    const variant = tag === undefined ? tag : findVariant(detour, tag);
    if (variant !== undefined) return variant;
    this.beginCapture();
    return isNested ? detour.probe.deep : detour.probe.shallow;
  }

  private enterChoice({ plain, pickNode }: ChooseDetour): Node {
    const { context, offset } = this.cursor;
    const known = this.isNested() ? this.answers?.plains.get(offset) : undefined;
    if (known !== undefined) return pickNode(known, context);
    this.beginCapture();
    const isOutermost = !this.isInChoice;
    if (isOutermost) this.choiceEnd = Infinity;
    context.stack.wrap(
      opaqueWrapper((value) => {
        if (isOutermost) this.choiceEnd = this.cursor.offset;
        const node = pickNode(value, context);
        if (node === SKIP) return SKIPPED;
        this.markSeen();
        return this.rewind(this.endCapture(), node);
      }),
    );
    return plain;
  }

  private enterFilter({ probe, allBits, innerNode }: FilterDetour): Node {
    this.beginCapture();
    this.cursor.context.stack.wrap(
      opaqueWrapper((bits) => {
        const capture = this.endCapture();
        return bits === allBits ? this.rewind(capture, innerNode) : FILTERED;
      }),
    );
    return probe;
  }

  /** `valueBytes` limits the first reading, as it does a match. */
  private enterReread({ firstNode, secondNode }: RereadDetour): Node {
    const { cursor } = this;
    const { context, offset } = cursor;
    // Taken now, since a fault that a fallback recovers from moves the locator on.
    const place = secondNode === SKIP ? null : cursor.locate(cursor.position).copy();
    const capture: Capture | null = place && { offset, place, earlier: null };
    this.outerCapture = capture;
    context.text?.matchBegins();
    context.stack.wrap(
      opaqueWrapper(() => {
        context.text?.matchEnds(false);
        this.outerCapture = null;
        return capture === null ? SKIPPED : this.rewind(capture, secondNode);
      }),
    );
    return firstNode;
  }

  private rememberPlain(): void {
    const { context, offset } = this.cursor;
    const { plains } = this.openAnswers();
    context.stack.wrap(
      opaqueWrapper((value) => {
        if (plains.size < MAX_NOTED) plains.set(offset, value);
        return value;
      }),
    );
  }

  private openAnswers(): Answers {
    this.answers ??= { tags: new Map(), plains: new Map() };
    return this.answers;
  }

  private tagsAhead({ field, convert }: TaggedDetour): Map<number, unknown> {
    return getOrCreate(this.openAnswers().tags, `${convert === null} ${field}`, () => new Map());
  }

  /** Whether the cursor is inside bytes that a look-ahead has been over. If not, the old answers are dropped. */
  private isNested(): boolean {
    if (this.cursor.offset < this.seenUntil) return true;
    this.answers = null;
    return false;
  }

  private markSeen(): void {
    this.seenUntil = Math.max(this.seenUntil, this.cursor.offset);
  }

  /** Keeps the bytes from the cursor on. A format may do so too, between documents. */
  beginCapture(): void {
    this.capture = { offset: this.cursor.offset, place: null, earlier: null };
  }

  placeOfCapture(): Place {
    const capture = this.capture as Capture;
    capture.place ??= this.cursor.locate(capture.offset - this.cursor.base).copy();
    return capture.place;
  }

  /** The first bytes that were captured. */
  peek(maxLength: number): Uint8Array {
    const { store, length } = this.gather(this.capture as Capture, this.cursor.position);
    return store.subarray(0, Math.min(length, maxLength));
  }

  /** Ends the capture, and goes back to its start. */
  readAgain(): void {
    this.returnTo(this.endCapture());
  }

  private endCapture(): Capture {
    const capture = this.capture as Capture;
    this.capture = null;
    return capture;
  }

  /** Adds the window's captured bytes, up to a position, to those of earlier windows. */
  private gather(capture: Capture, to: number): ByteList {
    capture.earlier ??= new ByteList();
    // After a replay inside the value, some of the window's bytes have been gathered already.
    const from = capture.offset + capture.earlier.length - this.cursor.base;
    if (from < to) capture.earlier.addRange(from, to);
    return capture.earlier;
  }

  /** Goes back to the start of a capture, to read that value with another node. */
  private rewind(capture: Capture, node: Node): void {
    this.cursor.node = node;
    this.cursor.state = State.Value;
    this.returnTo(capture);
  }

  private returnTo(capture: Capture): void {
    const { cursor } = this;
    cursor.isRewound = true;
    if (capture.place !== null) Object.assign(cursor.locate(0), capture.place);
    if (capture.offset >= cursor.base) cursor.position = capture.offset - cursor.base;
    else {
      this.replay = this.gather(capture, cursor.windowEnd).take();
      cursor.base = capture.offset;
    }
  }
}
