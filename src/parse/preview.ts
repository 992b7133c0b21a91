import { type Frame, Storage } from "../model/model.js";
import { MISSING, SKIPPED } from "../model/no-value.js";
import type { Cursor, TakePiece } from "./cursor.js";
import { inWholeCharacters } from "./pieces.js";

/**
 * Shows the unfinished value above `bottom` by linking what each frame has so far into the frame below it. The
 * links last, so the walk ends at the first frame that was shown before, and then gives `before`.
 */
export function show(top: Frame, bottom: Frame, unfinished: unknown, before: unknown): unknown {
  let value = unfinished;
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    if (frame.storage === Storage.Wrapper) {
      value = value === MISSING || !frame.wrapper?.preview ? MISSING : frame.wrapper.preview(value);
      continue;
    }
    const wasShown = frame.notes?.shown !== undefined;
    value = frame.container.handler.preview(frame, value);
    if (wasShown) return before;
    if (value !== MISSING) frame.note().shown = value;
  }
  return value;
}

/** Parts the frames above `bottom` from what was shown of them, so that nothing stored from now on reaches a snapshot. */
function detach(top: Frame, bottom: Frame): void {
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    const { target, notes } = frame;
    if (notes?.shown === undefined) continue;
    notes.shown = undefined;
    if (target) frame.target = Array.isArray(target) ? [] : target instanceof Map ? new Map(target) : { ...target };
  }
}

/** Views of the unfinished result, between writes. They are live: later input goes on filling the same objects. */
export class Preview {
  private text: string | typeof MISSING = MISSING;
  private shownMatch: unknown = MISSING;
  private readonly list: unknown[] = [];
  /** How many results `list` has taken in. */
  private listed = 0;
  /** For each finished item of `list`, its index among the results. */
  private readonly sources: number[] = [];

  /** How many finished matches the last snapshot had, or -1 if it had more than those. */
  private shownCount = -1;

  /** It makes strings visible while they arrive. */
  constructor(private readonly cursor: Cursor) {
    cursor.context.beforeSpoiling = (match) => detach(cursor.context.frame, match);
    let take: TakePiece;
    const append = (piece: string, isLast: boolean): string => {
      const text = (this.text === MISSING ? "" : this.text) + piece;
      this.text = isLast ? MISSING : text;
      return text;
    };
    cursor.takePiece = (piece, isLast) => {
      // A string that starts in this window is a new one; the last may have been on a dropped line, and never ended.
      if (cursor.tokenStart >= 0) {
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
    const finished = context.readyCount;
    if (isEnd && finished === this.shownCount) return MISSING;
    const snapshot = isEnd ? context.result() : this.showResult();
    if (snapshot !== MISSING) this.shownCount = context.match === null ? finished : -1;
    return snapshot;
  }

  private showResult(): unknown {
    const { list, sources, results, cursor } = this;
    const { context } = cursor;
    const { match, readyCount } = context;
    const text = cursor.isInPieces ? this.text : MISSING;
    this.shownMatch = match === null ? MISSING : show(context.frame, match, text, this.shownMatch);
    if (!context.isMany) return match === null && results.length > 0 ? results.at(-1) : this.shownMatch;

    const retracted = context.takeRetracted();
    if (retracted >= 0) this.dropRetracted(retracted);
    list.length = sources.length;
    for (; this.listed < readyCount; this.listed++) this.listResult(this.listed);
    if (this.shownMatch !== MISSING && readyCount === results.length) list.push(this.shownMatch);
    return list;
  }

  private get results(): unknown[] {
    return this.cursor.context.collected ?? [];
  }

  /** Looks again only at the results from the first that was taken back, so that many documents stay linear. */
  private dropRetracted(from: number): void {
    const { sources } = this;
    let kept = sources.length;
    while (kept > 0 && sources[kept - 1] >= from) kept--;
    this.list.length = kept;
    for (const index of sources.splice(kept)) this.listResult(index);
  }

  private listResult(index: number): void {
    const result = this.results[index];
    if (result === SKIPPED) return;
    this.list.push(result);
    this.sources.push(index);
  }
}
