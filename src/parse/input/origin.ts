import { DecodeError, type Fault, type Place } from "../../errors.js";
import type { OriginErrors } from "../../state/decode-state.js";
import type { Steps } from "../../state/stack.js";

/** What a source adds to the errors in its text. */
export interface Origin {
  /** A sentence for the end of each message. */
  note?: string;
  /** The place in what the user has, if that is not the text that was read. */
  relocate?(place: Place): Place | undefined;
}

/** A class, because an object literal with a getter takes a tenth of a small response's time to make. */
export class ErrorsOfOrigin implements OriginErrors {
  constructor(private readonly origin: Origin) {}

  get note(): string | undefined {
    return this.origin.note;
  }

  errorFor(fault: Fault, steps: Steps, place: Place | undefined): DecodeError {
    const { note, relocate } = this.origin;
    const advice = fault.advice && note ? `${fault.advice} ${note}` : (fault.advice ?? note);
    return new DecodeError({ ...fault, advice }, steps, place && relocate ? relocate(place) : place);
  }
}
