import type { Place } from "../errors.js";

/** What a source adds to the errors in its text. */
export interface Origin {
  /** A sentence for the end of each message. */
  readonly note: string | undefined;
  /** The place in what the user has, if that is not the text that was read. */
  relocate(place: Place): Place | undefined;
}
