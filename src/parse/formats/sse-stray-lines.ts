// The HTML standard passes over any line that it does not know. But servers and proxies write their errors that way.
import { type Fault, type Place, printable } from "../../errors.js";
import { unlessThrown } from "../../objects.js";
import { ByteList } from "../../scan/byte-list.js";
import { lossyText } from "../../scan/utf8.js";

const MAX_KEPT = 2048;

const UNKNOWN_FIELD = /^[\w.-]+:/;

/** The start of a run of lines that are no field of Server-Sent Events and no comment. */
export class StrayLines {
  private readonly kept = new ByteList();
  private lines = 0;

  constructor(
    readonly place: Place,
    /** It is an error whatever follows it. Otherwise it is one only if nothing follows. */
    readonly isError: boolean,
  ) {}

  get isFull(): boolean {
    return this.kept.length === MAX_KEPT;
  }

  /** Says whether the line that has ended is the first and closes a bracket, so that there is no more to wait for. */
  endLine(): boolean {
    return ++this.lines === 1 && /[\]}]$/.test(this.text);
  }

  get text(): string {
    return lossyText(this.kept.store.subarray(0, this.kept.length)).trim();
  }

  /** Keeps a part of the window, as far as there is room. */
  keep(from: number, to: number): void {
    this.kept.addRange(from, Math.min(to, from + MAX_KEPT - this.kept.length));
  }

  /** Whether each line may be a field that a later standard or one server has added. */
  areFields(): boolean {
    const lines = this.text.split(/[\r\n]+/);
    if (this.isFull && lines.length > 1) lines.pop();
    return lines.every((line) => UNKNOWN_FIELD.test(line));
  }

  toFault(): Fault {
    const { text } = this;
    const problem = `Expected an event, found the text ${printable(text.replace(/\s+/g, " "), 200)}`;
    const cause: unknown = unlessThrown(() => JSON.parse(text.replace(/^error:/i, "")));
    return { code: "SYNTAX", problem, ...(cause !== undefined && { cause }) };
  }
}
