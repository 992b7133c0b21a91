import type { DecodeError } from "../errors.js";

/** What belongs to the document being read. Nothing here outlives it. */
export class DocumentState {
  /** How many documents came before it, bad ones included. */
  index = 0;
  /** By route, a deferred "not found" error. A later duplicate of a key on the path may still clear it. */
  absences: Map<object, DecodeError> | null = null;

  /** Resets the state and moves on by `count` documents. Only `Documents` calls it. */
  advance(count: number): void {
    this.index += count;
    this.absences = null;
  }
}
