import type { Plan } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { eventPlan } from "../parse/events.js";
import type { TextParser } from "../parse/text-parser.js";
import { TallyListener } from "./listener.js";
import { type OutlineRow, outlineOf } from "./outline.js";
import { countAt } from "./place.js";
import { Tally } from "./tally.js";
import type { Type } from "./type.js";
import { TypeFinder } from "./type-of.js";

/** A survey sees keys as they are written, so none can collide. */
export const surveyPlan = (settings: Settings): Plan =>
  eventPlan({ ...settings, keys: undefined, convert: null }, "spans");

/** What a parser with a `surveyPlan` has met so far. */
export class Findings {
  private readonly tally: Tally;
  /** The bytes of the inputs before the current one. */
  private earlier = 0;
  private parser: TextParser | undefined;

  /** Without `findsTypes` it is quicker, and its type has only JSON's own kinds. */
  constructor(findsTypes: boolean) {
    this.tally = new Tally(findsTypes);
  }

  /** Adds what this parser reads. The one before must have ended. */
  follow(parser: TextParser): void {
    this.earlier += this.parser?.bytes ?? 0;
    this.parser = parser;
    parser.listen(new TallyListener(parser.token, this.tally));
  }

  /** How many values have been surveyed. */
  get count(): number {
    return countAt(this.tally.roots);
  }

  /** `rootPath` is the path of the values that were surveyed. */
  outline(rootPath = ""): Generator<OutlineRow> {
    const read = this.parser?.bytes ?? 0;
    return outlineOf(this.tally.roots, rootPath, read, this.earlier + read);
  }

  /** `convert` is what will be done to the keys. */
  type(convert: Settings["convert"]): Type {
    return new TypeFinder(this.tally.findsTypes, convert ?? String).typeOf(this.tally.roots);
  }
}
