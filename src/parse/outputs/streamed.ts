// What a decode needs only when its matches are streamed.
import type { Entry } from "../../options/types.js";
import type { DecodeState, Entries } from "../../state/decode-state.js";

export class EntryMaker implements Entries {
  constructor(private readonly context: DecodeState) {}

  entryFor(value: unknown): Entry {
    const path = this.context.stack.path(true);
    return { key: path.at(-1) ?? this.context.document.index, path, value };
  }

  describeHeld(details: object): void {
    for (const entry of this.context.results.held()) Object.assign(entry as Entry, details);
  }
}
