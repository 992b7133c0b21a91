import type { Plan } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { eventPlan } from "../parse/outputs/events.js";
import type { TextParser } from "../parse/text-parser.js";
import { TallyListener } from "./listener.js";
import { type OutlineRow, outlineOf } from "./outline.js";
import { countAt } from "./path-node.js";
import { Tally } from "./tally.js";
import type { Type } from "./type.js";
import { TypeFinder } from "./type-of.js";

/** A survey sees keys as they are written, so none can collide. */
export const surveyPlan = (settings: Settings): Plan =>
  eventPlan({ ...settings, keys: undefined, convert: null }, "spans");

/** What a parser with a `surveyPlan` has read so far. */
export class Findings {
  private readonly tally: Tally;
  /** The bytes of the inputs before the current one. */
  private earlier = 0;
  private parser: TextParser | undefined = undefined;
  private listener: TallyListener | undefined = undefined;

  /** Without `findsTypes` it is quicker, and its type has only JSON's own kinds. */
  constructor(findsTypes: boolean) {
    this.tally = new Tally(findsTypes);
  }

  /**
   * Adds what this parser reads. The previous parser must have ended. With `discardsDocuments`, a fault takes its whole
   * document out of the counts, and not only the half-read item.
   */
  follow(parser: TextParser, discardsDocuments: boolean): void {
    this.earlier += this.read;
    this.parser = parser;
    this.listener = new TallyListener(parser.token, this.tally, discardsDocuments);
    parser.listen(this.listener);
  }

  /** Call it after a fault, to take the half-read item out of the counts. */
  discardUnfinished(): void {
    this.tally.discardUnfinished();
  }

  /** How many documents the current parser has finished. */
  get documents(): number {
    return this.listener?.documents ?? 0;
  }

  /** In the parser's own offsets, which count UTF-8 whatever the input's encoding. */
  private get read(): number {
    return this.parser?.token.offset ?? 0;
  }

  /** How many values have been surveyed. */
  get count(): number {
    return countAt(this.tally.roots);
  }

  /** `rootPath` is the path of the values that were surveyed. */
  outline(rootPath = ""): Generator<OutlineRow> {
    return outlineOf(this.tally.roots, rootPath, this.read, this.earlier + this.read);
  }

  /** `convert` is what will be done to the keys. */
  type(convert: Settings["convert"]): Type {
    return new TypeFinder(this.tally.findsTypes, convert ?? String).typeOf(this.tally.roots, "document");
  }
}
