import { type Frame, Storage } from "../../model/model.js";
import { isValue, MISSING } from "../../model/no-value.js";
import { hasManyDocuments } from "../../options/formats.js";
import { InterposedHandler, RouteHandler } from "../../plan/routes.js";
import type { DecodeState } from "../../state/decode-state.js";
import type { Cursor } from "../cursor.js";
import type { Documents, DocumentWatcher } from "../documents.js";
import type { TextParser } from "../text-parser.js";
import { show } from "./preview.js";

/** A document whose items have not all been delivered to the caller. */
interface PendingDocument {
  undelivered: number;
  envelope: unknown;
}

function isOnRoute({ container }: Frame): boolean {
  let { handler } = container;
  while (handler instanceof InterposedHandler && !(handler instanceof RouteHandler)) handler = handler.inner.handler;
  return handler instanceof RouteHandler;
}

/** The innermost open container on the way to the items, up to `top`, or else `root`. */
function lastOnRoute(root: Frame, top: Frame): Frame {
  let last = root;
  for (let frame = root; frame !== top; ) {
    frame = frame.child as Frame;
    if (frame.storage === Storage.Wrapper) continue;
    if (!isOnRoute(frame)) break;
    last = frame;
  }
  return last;
}

/**
 * Keeps each item of a stream with the envelope of its own document. The parser runs ahead of the program, so the
 * envelope to show is that of the item last delivered, and not of the text last read.
 */
export class Envelopes implements DocumentWatcher {
  private pending: PendingDocument[] = [];
  private next = 0;
  /** The unfinished document, once it has had an item. */
  private open: PendingDocument | null = null;
  private shown: PendingDocument | null = null;
  private lastValid: unknown = MISSING;
  /** What was last shown of the unfinished document. */
  private preview: unknown = MISSING;
  /** With one document there is nothing to keep in step. */
  readonly areMany: boolean;
  private readonly context: DecodeState;

  constructor({ context, settings }: Cursor, documents: Documents) {
    this.context = context;
    this.areMany = hasManyDocuments(settings);
    documents.watcher = this;
  }

  countMatches(count: number): void {
    if (!this.areMany) return;
    if (this.open === null) {
      // Shown now, since its items are delivered even if the rest of it is invalid.
      this.open = { undelivered: 0, envelope: this.showOpen() };
      this.pending.push(this.open);
    }
    this.open.undelivered += count;
  }

  endDocument(envelope: unknown): void {
    if (isValue(envelope)) this.lastValid = envelope;
    if (isValue(envelope) && this.open !== null) this.open.envelope = envelope;
    this.open = null;
  }

  dropDocument(): void {
    if (this.open !== null) this.pending.pop();
    this.open = null;
  }

  /** Splits the next items into one batch for each document. */
  split<Item>(items: Item[]): Item[][] {
    if (!this.areMany) return [items];
    const batches: Item[][] = [];
    for (let index = this.next, from = 0; from < items.length; index++) {
      const to = from + this.pending[index].undelivered;
      if (to > from) batches.push(items.slice(from, to));
      from = to;
    }
    return batches;
  }

  /** Records that `count` items, all from one document, are being delivered to the caller. */
  deliver(count: number): void {
    if (!this.areMany) return;
    while (this.pending[this.next]?.undelivered === 0 && this.next + 1 < this.pending.length) this.next++;
    if (2 * this.next >= this.pending.length) {
      this.pending = this.pending.slice(this.next);
      this.next = 0;
    }
    this.shown = this.pending[this.next] ?? null;
    // A Node stream's `unshift` can hand over one item twice.
    if (this.shown) this.shown.undelivered = Math.max(this.shown.undelivered - count, 0);
  }

  /** Records that the caller has consumed every item so far. */
  catchUp(): void {
    this.shown = null;
  }

  get current(): unknown {
    const { shown } = this;
    let envelope = shown === null || shown === this.open ? this.showOpen() : MISSING;
    if (envelope === MISSING) envelope = shown === null ? this.lastValid : shown.envelope;
    return envelope === MISSING ? undefined : envelope;
  }

  /** The unfinished document without its items, or `MISSING`. One that may yet be dropped is not shown. */
  private showOpen(): unknown {
    const { stack, results, settings } = this.context;
    let top = stack.matchFrame?.parent ?? stack.top;
    // A shape hides where the list stood, so a writer would put a half-read member before the list, and see it change.
    if (settings.envelope !== true && stack.matchFrame === null) top = lastOnRoute(stack.root, top);
    this.preview = top.depth === 0 || results.isHolding ? MISSING : show(top, stack.root, MISSING, this.preview);
    return this.preview;
  }
}

/**
 * Tracks a streaming parser's envelopes, if its options ask for them. Code that delivers its items must call `deliver`.
 */
export function followEnvelopes(parser: TextParser): Envelopes | undefined {
  return parser.settings.envelope === false ? undefined : parser.attach(Envelopes);
}
