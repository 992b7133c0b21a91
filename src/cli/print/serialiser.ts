import { textOf } from "../../encode/nesting.js";
import { Unwritable, type Write } from "../../encode/place.js";
import { EVERYWHERE, PlainWriter, type Region } from "../../encode/plain.js";
import { Byte } from "../../scan/bytes.js";
import type { Task } from "../args/arguments.js";
import type { Picks } from "../args/picks.js";
import { Failure, Status } from "../messages/failure.js";
import type { Formatter } from "./formatter.js";

const WORD = /[^,\]}]+/y;

/** What `--pick` keeps of a value. It passes through arrays, to the objects in them. */
function regionOf(picks: Picks | null, known = new Map<Picks, Region>()): Region {
  if (picks === null) return EVERYWHERE;
  const region: Region = known.get(picks) ?? {
    ...EVERYWHERE,
    below(step) {
      const inner = typeof step === "number" ? picks : picks.below({ wire: step, text: step });
      return inner === undefined ? undefined : regionOf(inner, known);
    },
  };
  known.set(picks, region);
  return region;
}

/** The end of the key or scalar that starts at an index of compact JSON text. */
function endOfToken(text: string, start: number): number {
  if (text.charCodeAt(start) !== Byte.Quote) {
    WORD.lastIndex = start;
    WORD.test(text);
    return WORD.lastIndex;
  }
  let index = start + 1;
  while (text.charCodeAt(index) !== Byte.Quote) index += text.charCodeAt(index) === Byte.Backslash ? 2 : 1;
  return index + 1;
}

/** Prints decoded values as `encode` writes plain data. */
export class Serialiser {
  private readonly write: Write;

  constructor(
    private readonly formatter: Formatter,
    private readonly task: Task,
  ) {
    const settings = { wireOf: null, isToken: () => true, codegen: task.settings.codegen };
    this.write = new PlainWriter(settings, regionOf(task.pick)).writeWhole;
  }

  print(result: unknown): void {
    const { formatter, task } = this;
    for (const value of task.splitsArray && Array.isArray(result) ? result : [result]) {
      const text = this.textOf(value);
      if (task.isPretty) this.layOut(text);
      else this.token(text);
      formatter.endResult();
      if (task.isMany) formatter.settle();
    }
  }

  private textOf(value: unknown): string {
    try {
      // The option `limits.depth` has bounded the depth already.
      return textOf(this.write, value, Infinity);
    } catch (error) {
      if (error instanceof RangeError) {
        const advice = "Print its parts, with a wildcard in --at.";
        throw new Failure(`A result cannot be printed (${error.message}). ${advice}`, Status.BadInput);
      }
      if (!(error instanceof Unwritable)) throw error;
      const { inexpressible, message } = error;
      const problem = inexpressible ? `A result holds ${inexpressible}, which JSON cannot express.` : message;
      throw new Failure(problem, Status.BadInput);
    }
  }

  private token(text: string): void {
    this.formatter.separate();
    this.formatter.output.text(text);
  }

  private layOut(text: string): void {
    const { formatter } = this;
    for (let start = 0, end = 1; start < text.length; start = end++) {
      const first = text.charCodeAt(start);
      if (first === Byte.Colon) formatter.separator = Byte.Colon;
      else if (first === Byte.OpenBrace || first === Byte.OpenBracket) {
        this.token(text[start]);
        formatter.enter();
      } else {
        if (first === Byte.CloseBrace || first === Byte.CloseBracket) {
          formatter.leave();
          formatter.output.byte(first);
        } else if (first !== Byte.Comma) {
          end = endOfToken(text, start);
          this.token(text.slice(start, end));
        }
        formatter.separator = Byte.Comma;
      }
    }
  }
}
