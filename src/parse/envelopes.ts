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

  /** Hands the program the next items, at most so many and all from one document. Returns how many. */
  deliver(most: number): number {
    while (this.senders[this.next].undelivered === 0) this.next++;
    const sender = this.senders[this.next];
    if (2 * this.next >= this.senders.length) {
      this.senders = this.senders.slice(this.next);
      this.next = 0;
    }
    const count = Math.min(most, sender.undelivered);
    sender.undelivered -= count;
    this.shown = sender;
    return count;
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
