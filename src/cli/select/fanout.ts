import type { Key } from "../../model/model.js";
import type { Printer } from "../print/printer.js";

const NOT_MUTED = -1;

/** A printer's subscription to the events of one value. */
export interface Subscriber {
  readonly printer: Printer;
  /** The depth at which its value starts. */
  readonly depth: number;
  /** The depth of the nested value that it is skipping, or `NOT_MUTED`. */
  mutedAt: number;
  readonly onEnd: (() => void) | null;
}

/**
 * Sends a parser's events to several printers. A value is skipped if none of them wants it. Otherwise those that would
 * skip it are muted until it ends.
 */
export class Fanout {
  /** The number of open containers. */
  depth = 0;
  /** Outermost first. */
  private subscribers: Subscriber[] = [];

  /** Sends the events of the next value to the printer. */
  subscribe(printer: Printer, onEnd: (() => void) | null): Subscriber {
    const subscriber = { printer, depth: this.depth, mutedAt: NOT_MUTED, onEnd };
    this.subscribers.push(subscriber);
    return subscriber;
  }

  /** Hides the next value from a subscriber. */
  mute(subscriber: Subscriber): void {
    subscriber.printer.endSpan();
    subscriber.mutedAt = this.depth;
  }

  unmute(subscriber: Subscriber): void {
    subscriber.mutedAt = NOT_MUTED;
  }

  /** The printer that receives the next value: `null` if there is none, and `undefined` if there are several. */
  get soleListener(): Printer | null | undefined {
    let sole: Printer | null = null;
    for (const { printer, mutedAt } of this.subscribers) {
      if (mutedAt !== NOT_MUTED) continue;
      if (sole !== null) return undefined;
      sole = printer;
    }
    return sole;
  }

  /** Returns whether some printer wants the key's value. If it is then skipped, call `endValue`. */
  key(key: Key): boolean {
    for (const one of this.subscribers) if (one.mutedAt === NOT_MUTED && one.printer.key(key)) this.mute(one);
    return this.soleListener !== null;
  }

  /** Returns whether some printer wants the container. Then call `enter` or, if it is skipped, `endValue`. */
  open(isObject: boolean): boolean {
    for (const one of this.subscribers) if (one.mutedAt === NOT_MUTED && one.printer.open(isObject)) this.mute(one);
    return this.soleListener !== null;
  }

  enter(): void {
    this.depth++;
  }

  /** Call `endValue` next. */
  value(): void {
    for (const { printer, mutedAt } of this.subscribers) if (mutedAt === NOT_MUTED) printer.value();
  }

  /** Call `endValue` next. */
  close(): void {
    for (const { printer, mutedAt } of this.subscribers) if (mutedAt === NOT_MUTED) printer.close();
    this.depth--;
  }

  leaveWindow(): void {
    for (const { printer, mutedAt } of this.subscribers) if (mutedAt === NOT_MUTED) printer.leaveWindow();
  }

  endValue(): void {
    const { subscribers, depth } = this;
    for (const one of subscribers) if (one.mutedAt === depth) one.mutedAt = NOT_MUTED;
    while (subscribers.at(-1)?.depth === depth) subscribers.pop()?.onEnd?.();
  }

  reset(): void {
    this.subscribers = [];
    this.depth = 0;
  }
}
