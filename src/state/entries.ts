import type { Entry } from "../options/types.js";
import type { DocumentState } from "./document-state.js";
import type { Results } from "./results.js";
import type { Stack } from "./stack.js";

/** Makes the matches of one call into entries. */
export class Entries {
  constructor(private readonly context: { stack: Stack; document: DocumentState; results: Results }) {}

  entryFor(value: unknown): Entry {
    const path = this.context.stack.path(true);
    return { key: path.at(-1) ?? this.context.document.index, path, value };
  }

  /** Copies `details`, such as an event's type and id, onto each entry of the held document. */
  describeHeld(details: object): void {
    for (const entry of this.context.results.held()) Object.assign(entry as Entry, details);
  }
}
