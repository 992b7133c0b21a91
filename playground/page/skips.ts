// The `onError` of each way of skipping: as a function for the worker, and as source text for the user to copy.
import type { Options } from "decant-json";
import type { Skips } from "./messages.ts";

export const ON_ERROR_SOURCE: Record<Skips, string | undefined> = {
  nothing: undefined,
  mismatches: '(error: DecodeError) => { if (error.code !== "NOT_FOUND") throw error; }',
  badRecords: "(error: DecodeError) => console.warn(error.message)",
};

export function onErrorFor(skips: Skips, onMismatch?: () => void): Options["onError"] {
  if (skips === "nothing") return undefined;
  return (error) => {
    // A collision, or an item too large for the page, is no fault of the record. The outline has counted that record.
    const isBadRecord = error.code !== "KEY_COLLISION" && error.limit !== "valueBytes";
    if (error.code === "NOT_FOUND") onMismatch?.();
    else if (!(isBadRecord && skips === "badRecords")) throw error;
  };
}
