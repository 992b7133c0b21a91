// The members around a list. The envelope is written as plain data, and its text is then split along the list's path.
import { printable, toPointer } from "../../errors.js";
import { MAX_DEPTH } from "../draft.js";
import type { EnvelopeLevel, EnvelopeMember } from "../framing.js";
import { escapeLoneSurrogates, reindent, splitContainer } from "../json-text.js";
import { textOf } from "../nesting.js";
import type { ListCall } from "./plan.js";

/** One container on the list's path, as compact text. */
interface Level {
  /** The text of the key that leads on to the list, or `undefined` in an array. */
  readonly key: string | undefined;
  readonly before: EnvelopeMember[];
  readonly after: EnvelopeMember[];
}

const whereIs = (path: readonly (string | number)[]): string => `at ${printable(toPointer(path), 120) || "the root"}`;

export class Envelope {
  private opened: Level[] = [];

  constructor(private readonly call: ListCall) {}

  /** The members that go before the list. Any that the envelope has after the list's own key wait for `close`. */
  open(): EnvelopeLevel[] {
    this.opened = this.split(this.current());
    return this.opened.map(({ key, before }) => this.indented(key, before));
  }

  /** The members that have not been written yet, with their latest values. */
  close(): EnvelopeLevel[] {
    const { opened, call } = this;
    if (typeof call.envelope !== "function") return opened.map(({ key, after }) => this.indented(key, after));
    const value = this.current();
    if (value === undefined) {
      throw new TypeError('The "envelope" function gave undefined. A decoder keeps one only with envelope: true.');
    }
    return this.split(value).map((level, depth) => this.indented(level.key, this.unwritten(level, depth)));
  }

  private current(): unknown {
    const { envelope } = this.call;
    return typeof envelope === "function" ? envelope() : envelope;
  }

  private indented(key: string | undefined, members: EnvelopeMember[]): EnvelopeLevel {
    return { key, members: members.map(([name, text]) => [name, reindent(text, this.call.indent)]) };
  }

  private unwritten({ key, before, after }: Level, depth: number): EnvelopeMember[] {
    const first = this.opened[depth];
    const rejectChange = (...step: (string | number)[]): never => {
      const where = whereIs([...this.call.plan.path.slice(0, depth), ...step]);
      const advice = "Leave it undefined until the list has ended, or put it after the list's key.";
      throw new TypeError(`The envelope changed ${where} after that was written. ${advice}`);
    };
    if (key !== first.key) rejectChange();
    if (key === undefined) {
      const changed = before.findIndex(([, text], index) => text !== first.before[index][1]);
      return changed < 0 ? after : rejectChange(changed);
    }
    const written = new Map(first.before);
    const waiting = new Map(first.after);
    for (const [name, text] of [...before, ...after]) {
      if (!written.has(name)) waiting.set(name, text);
      else if (written.get(name) !== text) rejectChange(JSON.parse(name as string));
    }
    return [...waiting];
  }

  /**
   * Splits the envelope along the list's path, creating missing or `null` containers. The list replaces any array at
   * its path.
   */
  private split(value: unknown): Level[] {
    const { path, writeEnvelope } = this.call.plan;
    const reject = (wanted: string, depth: number): never => {
      throw new TypeError(`The option "at" needs the envelope to have ${wanted} ${whereIs(path.slice(0, depth))}.`);
    };
    let text = escapeLoneSurrogates(textOf(writeEnvelope, value, MAX_DEPTH));
    const levels = path.map((step, depth): Level => {
      const isIndex = /^\d+$/.test(`${step}`);
      if (text === "null") text = typeof step === "number" ? "[]" : "{}";
      const isArray = isIndex && text[0] === "[";
      if (!isArray && text[0] !== "{") reject(typeof step === "number" ? "an array" : "an object", depth);
      const members = splitContainer(text);
      const position = isArray ? Number(step) : this.positionOf(`${step}`, members);
      if (position > members.length) reject(`an array of length ${position} or more`, depth);
      text = position < members.length ? members[position][1] : "null";
      const key = isArray ? undefined : JSON.stringify(`${step}`);
      return { key, before: members.slice(0, position), after: members.slice(position + 1) };
    });
    if (text !== "null" && text[0] !== "[") reject("an array or nothing", path.length);
    return levels;
  }

  /** Where a key of the path stands, or the end. Conversion may not have restored its spelling, as in `line_1`. */
  private positionOf(step: string, members: EnvelopeMember[]): number {
    const keys = members.map(([key]): string => JSON.parse(key as string));
    if (keys.includes(step)) return keys.indexOf(step);
    const { mayStandFor } = this.call.plan.naming.keys;
    const alike = keys.findIndex((key, index) => mayStandFor(key, step) && /^[[{]/.test(members[index][1]));
    return alike < 0 ? keys.length : alike;
  }
}
