import { DecodeError, type Place } from "../errors.js";
import type { OriginErrors } from "./decode-state.js";

/** What a source adds to the errors in its text. */
export interface Origin {
  /** A sentence for the end of each message. */
  note?: string;
  /** The place in what the user has, if that is not the text that was read. */
  relocate?(place: Place): Place | undefined;
}

export function errorsFrom(origin: Origin): OriginErrors {
  return {
    get note() {
      return origin.note;
    },
    errorFor(fault, steps, place) {
      const { note, relocate } = origin;
      const advice = fault.advice && note ? `${fault.advice} ${note}` : (fault.advice ?? note);
      return new DecodeError({ ...fault, advice }, steps, place && relocate ? relocate(place) : place);
    },
  };
}
