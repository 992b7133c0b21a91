import { type Annotation, type Frame, Storage } from "../../model/model.js";
import { MISSING, SKIPPED } from "../../model/no-value.js";
import type { Cursor, TakePiece } from "../cursor.js";
import { inWholeCharacters } from "./pieces.js";

/** What a frame shows of its unfinished value, with `child` as its last part. */
function showFrame(frame: Frame, child: unknown): unknown {
  if (frame.storage !== Storage.Wrapper) return frame.container.handler.preview(frame, child);
  return child === MISSING || !frame.wrapper?.preview ? MISSING : frame.wrapper.preview(child);
}

/**
 * Builds a live snapshot of the unfinished value above `bottom`, by storing each frame's partial value in its parent's.
 * Those links persist, so the walk stops at the first frame that was shown earlier and returns `before`, the last
 * snapshot.
 */
export function show(top: Frame, bottom: Frame, unfinished: unknown, before: unknown): unknown {
  let value = unfinished;
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    const wasShown = frame.notes?.shown !== undefined;
    value = showFrame(frame, value);
    if (frame.storage === Storage.Wrapper) continue;
    if (wasShown) return before;
    if (value !== MISSING) frame.openNotes().shown = value;
  }
  return value;
}

/** Detaches the frames above `bottom` from what was shown of them, so that nothing stored from now on reaches a snapshot. */
function detach(top: Frame, bottom: Frame): void {
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    const { target, notes } = frame;
    if (notes?.shown === undefined) continue;
    notes.shown = undefined;
    if (target) frame.target = Array.isArray(target) ? [] : shallowCopy(target);
  }
}

/**
 * Like `show`, but copies each open container, so that later input cannot change the snapshot. Finished values are
 * never written to again, and so are shared.
 */
function showCopy(top: Frame, bottom: Frame, unfinished: unknown): unknown {
  let value = unfinished;
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    value = showFrame(frame, value);
    // A handler that builds its result at the end caches its preview in `shown`. Clearing that makes it build a new
    // one.
    if (frame.notes !== null) frame.notes.shown = undefined;
    if (frame.storage !== Storage.Wrapper && value === frame.target) value = shallowCopy(value as object);
  }
  return value;
}

/** An item with values of `with` is shown only when it is finished and has them all. */
function annotateUnfinished(value: unknown, annotation: Annotation | null): unknown {
  if (value === MISSING || annotation === null) return value;
  return annotation.ancestorPaths === null ? { kind: annotation.kind, value } : MISSING;
}

/** A schema is looked for only so many levels up, which keeps the cost of a snapshot independent of the depth. */
const MAX_SCHEMA_DEPTH = 64;

/** Whether the string being read must wait, since it is plain data for a schema that takes only certain strings there. */
function waitsForSchema(top: Frame): boolean {
  const path: (string | number)[] = [];
  let frame = top;
  for (; frame.storage < Storage.Wrapper && frame.container.isPlain; frame = frame.parent) {
    if (path.unshift(frame.storage & Storage.IsObject ? frame.currentKey.text : frame.count) > MAX_SCHEMA_DEPTH) break;
  }
  const operation = frame.storage === Storage.Wrapper ? frame.wrapper?.operation : undefined;
  return operation?.kind === "schema" && !operation.takesAnyText(path);
}

function shallowCopy(container: object): object {
  if (Array.isArray(container)) return container.slice();
  return container instanceof Map ? new Map(container) : { ...container };
}

/** Views of the unfinished result, between writes. Unless they are immutable, later input fills the same objects. */
export class Preview {
  private text: string | typeof MISSING = MISSING;
  private shownMatch: unknown = MISSING;
  private readonly list: unknown[] = [];
  /** How many results `list` has taken in. */
  private listed = 0;
  /** For each finished item of `list`, its index among the results. */
  private readonly sources: number[] = [];

  /** The first result that was retracted since the last snapshot. */
  private retractedFrom = Infinity;
  /** How many finished matches the last snapshot had, or -1 if it had more than those. */
  private shownCount = -1;

  /** It makes strings visible while they arrive. */
  constructor(private readonly cursor: Cursor) {
    cursor.context.beforeInvalidating = (match) => detach(cursor.context.stack.top, match);
    cursor.context.results.onRetract = (from) => {
      this.retractedFrom = Math.min(this.retractedFrom, from);
    };
    let take: TakePiece;
    let start = -1;
    const append = (piece: string, isLast: boolean): string => {
      const text = (this.text === MISSING ? "" : this.text) + piece;
      this.text = isLast ? MISSING : text;
      return text;
    };
    cursor.takePiece = (piece, isLast) => {
      // The last string may have been on a dropped line, and never ended.
      if (cursor.tokenOffset !== start) {
        start = cursor.tokenOffset;
        this.text = MISSING;
        take = inWholeCharacters(append);
      }
      return take(piece, isLast);
    };
  }

  /** What `decode` would give so far, or `MISSING` if there is nothing new to show. */
  snapshot(isEnd: boolean): unknown {
    const { context } = this.cursor;
    if (context.pending) return MISSING;
    const finished = context.results.readyCount;
    if (isEnd && finished === this.shownCount && this.retractedFrom === Infinity) return MISSING;
    const snapshot = isEnd ? context.result() : this.showResult();
    if (snapshot !== MISSING) this.shownCount = context.stack.matchFrame === null ? finished : -1;
    return snapshot;
  }

  private showResult(): unknown {
    const { list, sources, cursor } = this;
    const { context } = cursor;
    const { results } = context;
    const { readyCount } = results;
    const { matchFrame } = context.stack;
    const text = cursor.isInPieces && !waitsForSchema(context.stack.top) ? this.text : MISSING;
    const isLive = cursor.settings.snapshots === "live";
    this.shownMatch =
      matchFrame === null ? MISSING : (isLive ? show : showCopy)(context.stack.top, matchFrame, text, this.shownMatch);
    const unfinished = annotateUnfinished(this.shownMatch, context.annotation);
    if (!context.isMany) {
      const last = matchFrame === null && readyCount > 0 ? results.at(readyCount - 1) : SKIPPED;
      return last === SKIPPED ? unfinished : last;
    }

    if (this.retractedFrom < Infinity) this.dropRetracted(this.retractedFrom);
    this.retractedFrom = Infinity;
    list.length = sources.length;
    for (; this.listed < readyCount; this.listed++) this.listResult(this.listed);
    if (unfinished !== MISSING && readyCount === results.length) list.push(unfinished);
    return isLive ? list : list.slice();
  }

  /** Rescans only the results from the first retracted one on, which keeps the total time linear. */
  private dropRetracted(from: number): void {
    const { sources } = this;
    let kept = sources.length;
    while (kept > 0 && sources[kept - 1] >= from) kept--;
    this.list.length = kept;
    for (const index of sources.splice(kept)) this.listResult(index);
  }

  private listResult(index: number): void {
    const result = this.cursor.context.results.at(index);
    if (result === SKIPPED) return;
    this.list.push(result);
    this.sources.push(index);
  }
}
