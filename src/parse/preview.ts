import { type Frame, NOTHING, Storage } from "../plan/model.js";
import { isHighSurrogate } from "../scan/bytes.js";
import type { Run } from "./run.js";

/** Hands on a string's pieces, but holds back the first half of a surrogate pair until the second comes. */
export function inWholeCharacters<Result>(
  take: (text: string, isLast: boolean) => Result,
): (text: string, isLast: boolean) => Result {
  let half = "";
  return (piece, isLast) => {
    const text = half + piece;
    half = !isLast && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    return take(half === "" ? text : text.slice(0, -1), isLast);
  };
}

/**
 * Shows the unfinished value above `bottom` by linking what each frame has so far into the frame below it. The
 * links last, so the walk ends at the first frame that was shown before, and then gives `before`.
 */
function show(top: Frame, bottom: Frame, unfinished: unknown, before: unknown): unknown {
  let value = unfinished;
  for (let frame = top; frame !== bottom; frame = frame.parent) {
    if (frame.storage === Storage.Wrapper) {
      value = value === NOTHING || !frame.wrapper?.preview ? NOTHING : frame.wrapper.preview(value);
      continue;
    }
    const wasShown = frame.notes?.shown !== undefined;
    value = frame.container.handler.preview(frame, value);
    if (wasShown) return before;
    if (value !== NOTHING) frame.note().shown = value;
  }
  return value;
}

/** Views of a run's unfinished values, between writes. They are live: later input goes on filling the same objects. */
export class Preview {
  private text: string | typeof NOTHING = NOTHING;
  private shownMatch: unknown = NOTHING;
  private shownEnvelope: unknown = NOTHING;
  private list: unknown[] = [];
  /** How many results `list` has taken in. */
  private listed = 0;
  /** For each finished item of `list`, its index among the results. */
  private readonly sources: number[] = [];

  constructor(private readonly run: Run) {}

  /** Makes strings visible while they arrive. Call it before the first write. */
  followStrings(): void {
    const { run } = this;
    let take: (text: string, isLast: boolean) => unknown;
    const append = (piece: string, isLast: boolean): string => {
      const text = (this.text === NOTHING ? "" : this.text) + piece;
      this.text = isLast ? NOTHING : text;
      return text;
    };
    run.takePiece = (piece, isLast) => {
      // A string that starts in this window is a new one; the last may have been on a dropped line, and never ended.
      if (run.at >= 0) {
        this.text = NOTHING;
        take = inWholeCharacters(append);
      }
      return take(piece, isLast);
    };
  }

  /** What `decode` would give so far, or `NOTHING`. */
  result(): unknown {
    const { run } = this;
    const text = run.isInPieces ? this.text : NOTHING;
    this.shownMatch = run.match === null ? NOTHING : show(run.frame, run.match, text, this.shownMatch);
    if (!run.isMany) return run.match === null && run.results.length > 0 ? run.results.at(-1) : this.shownMatch;

    const { list, sources } = this;
    if (run.retractedFrom >= 0) this.dropRetracted(run.retractedFrom);
    run.retractedFrom = -1;
    list.length = sources.length;
    const settled = run.holdsLines ? run.settled : run.results.length;
    for (; this.listed < settled; this.listed++) this.listResult(this.listed);
    if (this.shownMatch !== NOTHING && settled === run.results.length) list.push(this.shownMatch);
    return list;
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
    const result = this.run.results[index];
    if (result === NOTHING) return;
    this.list.push(result);
    this.sources.push(index);
  }

  /** The unfinished document without its matches, or `NOTHING`. */
  openEnvelope(): unknown {
    const { run } = this;
    const top = run.match?.parent ?? run.frame;
    this.shownEnvelope = top.depth === 0 || run.holdsLines ? NOTHING : show(top, run.root, NOTHING, this.shownEnvelope);
    return this.shownEnvelope;
  }
}
