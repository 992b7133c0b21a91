import type { DecodeError } from "../errors.js";

/** What belongs to the document being read. Nothing here outlives it. */
export class DocumentState {
  /** How many documents came before it, bad ones included. */
  index = 0;
  /** By route: its path is not in the value last read for a key on it. A duplicate of that key may yet put that right. */
  absences: Map<object, DecodeError> | null = null;

  /** Starts afresh, so many documents further on. Only `Documents` calls it. */
  advance(count: number): void {
    this.index += count;
    this.absences = null;
  }
}
