// What a decode needs only when its matches are streamed.
import type { Entry } from "../../options/types.js";
import type { DecodeState, Entries } from "../../state/decode-state.js";

/** Gives up the results that are ready. */
export function takeReady(context: DecodeState): unknown[] {
  const { results, heldFrom } = context;
  if (heldFrom < 0) {
    context.results = [];
    return results;
  }
  context.heldFrom = 0;
  return results.splice(0, heldFrom);
}

export class EntryMaker implements Entries {
  constructor(private readonly context: DecodeState) {}

  entryFor(value: unknown): Entry {
    const path = this.context.path(true);
    return { key: path.at(-1) ?? this.context.documents, path, value };
  }

  describeHeld(details: object): void {
    const { results, heldFrom } = this.context;
    for (const entry of results.slice(heldFrom)) Object.assign(entry as Entry, details);
  }
}
