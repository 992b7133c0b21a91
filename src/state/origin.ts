import type { Place } from "../errors.js";

/** What a source adds to the errors in its text. */
export interface Origin {
  /** A sentence for the end of each message. */
  readonly note: string | undefined;
  /** Maps a place in the parsed text to one in the original input, where the two differ. */
  relocate(place: Place): Place | undefined;
}
