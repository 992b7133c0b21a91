// The members that `--with`, `--with-key` and `--with-file` add to each result.
import { type Fault, quote } from "../../errors.js";
import type { KeyFilter } from "../../kernel/copy-engine.js";
import type { Scope } from "../../model/scope.js";
import type { Segment } from "../../path/parse.js";
import { NO_BYTES } from "../../scan/byte-list.js";
import { childrenOf } from "./compact-json.js";
import type { Conditions } from "./conditions.js";

/** One `--with`. */
export interface AncestorPath {
  readonly name: string;
  /** The path as it was typed, and its steps from the root. */
  readonly text: string;
  readonly steps: readonly Segment[];
  /** How many steps lead to the ancestor. They are the first steps of `--at` too. */
  readonly depth: number;
}

/** How the keys inside an ancestor's value convert, and where a collision among them is reported. */
interface Conversion {
  readonly scope: Scope;
  fail(fault: Fault): never;
}

/** One added member, which the results of one ancestor share. */
export class AddedMember {
  isKnown = false;
  /** Whether `--where` lets its results through. */
  passes = true;
  /** Its key, a colon and its value; empty if it is missing or not picked. */
  bytes: Uint8Array = NO_BYTES;
}

/** One name added by `--with`, `--with-key` or `--with-file`. It tests, filters and formats that name's values. */
export class AddedName {
  private readonly label: string;
  private readonly filter: KeyFilter | null | undefined;

  constructor(
    readonly name: string,
    picks: KeyFilter | null,
    private readonly conditions: Conditions | null,
  ) {
    this.label = `${JSON.stringify(name)}:`;
    this.filter = picks === null ? null : picks.below({ wire: name, text: name });
  }

  get isPrinted(): boolean {
    return this.filter !== undefined;
  }

  /** Takes the value as compact JSON, or `undefined` if it is missing. A container needs a `conversion`. */
  resolve(member: AddedMember, text: string | undefined, conversion?: Conversion): AddedMember {
    const { filter, label } = this;
    member.isKnown = true;
    member.passes = this.conditions?.holdFor(text === undefined ? "{}" : `{${label}${text}}`) ?? true;
    if (text !== undefined && filter !== undefined && member.passes) {
      member.bytes = Buffer.from(label + (conversion ? this.convert(text, filter, conversion) : text));
    }
    return member;
  }

  /** Applies `--pick`, `--omit` and key conversion to an ancestor's value, as the printer does to a result. */
  private convert(text: string, filter: KeyFilter | null, { scope, fail }: Conversion): string {
    if ((text[0] !== "{" && text[0] !== "[") || (filter === null && scope.convert === null)) return text;
    const spellings = new Map<string, string>();
    const parts = childrenOf(text).flatMap(({ step, label, text: value }) => {
      if (typeof step === "number") {
        const below = filter === null ? null : filter.item(step);
        return below === undefined ? [] : this.convert(value, below, { scope: scope.meet(step), fail });
      }
      const name = scope.convert?.(step) ?? step;
      const below = filter === null ? null : filter.below({ wire: step, text: name });
      if (below === undefined) return [];
      const first = spellings.get(name) ?? step;
      if (first !== step) {
        const problem = `The keys ${quote(first)} and ${quote(step)} both become ${quote(name)}`;
        fail({ code: "KEY_COLLISION", problem: `${problem}, in the value of --with ${quote(this.name)}` });
      }
      spellings.set(name, step);
      return (
        (name === step ? label : `${JSON.stringify(name)}:`) +
        this.convert(value, below, { scope: scope.meet(step), fail })
      );
    });
    return text[0] + parts.join() + text.at(-1);
  }
}
