import { NOTHING } from "../plan/model.js";

/** A document whose items are not all with the program yet. */
interface Sender {
  undelivered: number;
  envelope: unknown;
}

/**
 * Keeps each item of a stream with the envelope of its own document. The parser runs ahead of the program, so the
 * envelope to show is that of the item last delivered, and not of the text last read.
 */
export class Envelopes {
  private senders: Sender[] = [];
  private next = 0;
  /** The unfinished document, once it has had an item. */
  private open: Sender | null = null;
  private shown: Sender | null = null;
  private lastSound: unknown = NOTHING;

  /** `showOpen` gives the unfinished document without its items, or `NOTHING`. */
  constructor(private readonly showOpen: () => unknown) {}

  countItem(): void {
    if (this.open === null) {
      // Shown now, since its items stand even if the rest of it is refused.
      this.open = { undelivered: 0, envelope: this.showOpen() };
      this.senders.push(this.open);
    }
    this.open.undelivered++;
  }

  /** The document has ended, with `NOTHING` if it was refused. */
  endDocument(envelope: unknown): void {
    if (envelope !== NOTHING) this.lastSound = envelope;
    if (envelope !== NOTHING && this.open !== null) this.open.envelope = envelope;
    this.open = null;
  }

  /** The document's items will never be delivered. */
  dropDocument(): void {
    if (this.open !== null) this.senders.pop();
    this.open = null;
  }

  /** Parts the next items to be delivered by their documents. */
  split<Item>(items: Item[]): Item[][] {
    const batches: Item[][] = [];
    for (let index = this.next, from = 0; from < items.length; index++) {
      const to = from + this.senders[index].undelivered;
      if (to > from) batches.push(items.slice(from, to));
      from = to;
    }
    return batches;
  }

  /** The program is being handed so many items, all from one document. */
  deliver(count: number): void {
    while (this.senders[this.next]?.undelivered === 0 && this.next + 1 < this.senders.length) this.next++;
    if (2 * this.next >= this.senders.length) {
      this.senders = this.senders.slice(this.next);
      this.next = 0;
    }
    this.shown = this.senders[this.next] ?? null;
    // A Node stream's `unshift` can hand over one item twice.
    if (this.shown) this.shown.undelivered = Math.max(this.shown.undelivered - count, 0);
  }

  /** The program has done with every item so far. */
  catchUp(): void {
    this.shown = null;
  }

  get current(): unknown {
    const { shown } = this;
    let envelope = shown === null || shown === this.open ? this.showOpen() : NOTHING;
    if (envelope === NOTHING) envelope = shown === null ? this.lastSound : shown.envelope;
    return envelope === NOTHING ? undefined : envelope;
  }
}
