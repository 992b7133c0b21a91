import type { DecodeError } from "../../errors.js";
import { ByteList } from "../../scan/byte-list.js";
import { Byte, isOpener } from "../../scan/bytes.js";
import { Failure, Status } from "../messages/failure.js";
import type { Formatter } from "../print/formatter.js";
import type { Output } from "../print/output.js";
import { AddedMember, type AddedName } from "./added-members.js";
import type { Selection } from "./selection.js";

/** A result that is not an object is put under this key when it gains members or becomes a table's row. */
export const VALUE_KEY = "value";

/** Each entry of the queue is one of these bytes, its text, and a line feed. */
const enum Entry {
  Envelope,
  /** The key of the next result. */
  Step,
  Result,
  Fault,
  /** The next results have the next set of members. */
  Members,
}

/** The estimated size of a queued error or set of members. */
const OBJECT_BYTES = 256;

const decoder = new TextDecoder();

/** What the writer needs of its surroundings. */
export interface WriterHost {
  /** Whether the current document may yet be dropped. */
  isHolding(): boolean;
  /** Skips a result that cannot be printed, or throws. */
  reject(error: DecodeError): void;
}

/** Prints the results that have passed their own conditions, with the members that they gain, and their envelope. */
export class ResultWriter {
  /** From the ancestors that are open, and the file. A change makes a new array. */
  members: readonly AddedMember[] = [];
  /** Some of those are not known yet, so results wait. */
  isWaiting = false;
  private readonly output: Output;
  private readonly key: AddedName | null;
  private readonly addsMembers: boolean;
  private readonly addsValueKey: boolean;
  private readonly keepsEnvelope: boolean;
  private readonly settlesEachResult: boolean;
  private queue = new ByteList();
  private queuedMembers: (readonly AddedMember[])[] = [];
  private queuedFaults: DecodeError[] = [];
  /** The last byte of the current document that was printed, or 0. */
  private lastByte = 0;
  private followsResult = false;

  constructor(
    private readonly formatter: Formatter,
    { ancestors, key, file, flags, settlesEachResult }: Selection,
    private readonly host: WriterHost,
  ) {
    const printed = [...ancestors.map(({ added }) => added), key, file].filter((name) => name?.isPrinted);
    this.output = formatter.output;
    this.key = key;
    this.addsMembers = printed.length > 0;
    this.addsValueKey = printed.some((added) => added?.name === VALUE_KEY);
    this.keepsEnvelope = flags.keepsEnvelope;
    this.settlesEachResult = settlesEachResult;
  }

  /** The memory that waiting results take. */
  get queuedBytes(): number {
    return this.queue.length + OBJECT_BYTES * (this.queuedMembers.length + this.queuedFaults.length);
  }

  /** Whether results are printed just as they are copied. */
  get isPlain(): boolean {
    return !this.addsMembers && !this.keepsEnvelope && this.key === null;
  }

  /** `step` is the result's key or index. */
  result(source: Uint8Array, from: number, to: number, step: string | number): void {
    if (this.isWaiting) {
      this.enqueueStep(step);
      this.enqueue(Entry.Result, source, from, to);
    } else this.printResult(source, from, to, step, this.members);
  }

  /** A result that cannot be printed. That matters only if it passes the conditions on its added members too. */
  fault(error: DecodeError, step: string | number): void {
    if (this.isWaiting) {
      this.enqueueStep(step);
      this.queuedFaults.push(error);
      this.enqueue(Entry.Fault, this.queue.store, 0, 0);
    } else if (this.allMembers(step, this.members) !== null) this.host.reject(error);
  }

  /** The next part of the document, printed as if it had no results. */
  envelope(part: Uint8Array): void {
    if (part.length === 0) return;
    if (this.queue.length > 0) this.enqueue(Entry.Envelope, part, 0, part.length);
    else this.printEnvelope(part);
  }

  endEnvelope(): void {
    this.lastByte = 0;
    this.formatter.endText();
  }

  /** Prints the queued results. Call it once every added member is known. */
  release(): void {
    this.isWaiting = false;
    if (this.queue.length === 0) return;
    const { queuedMembers, queuedFaults } = this;
    const queue = this.queue.store.subarray(0, this.queue.length);
    this.clearQueue();
    let members = this.members;
    let step: string | number = 0;
    for (let start = 0, memberSets = 0, faults = 0; start < queue.length; ) {
      const entry: Entry = queue[start];
      const end = queue.indexOf(Byte.LineFeed, ++start);
      if (entry === Entry.Result) this.printResult(queue, start, end, step, members);
      else if (entry === Entry.Envelope) this.printEnvelope(queue.subarray(start, end));
      else if (entry === Entry.Step) step = JSON.parse(decoder.decode(queue.subarray(start, end)));
      else if (entry === Entry.Members) members = queuedMembers[memberSets++];
      else {
        const error = queuedFaults[faults++];
        if (this.allMembers(step, members) !== null) this.host.reject(error);
      }
      start = end + 1;
    }
  }

  dropDocument(): void {
    this.clearQueue();
    this.isWaiting = this.followsResult = false;
    this.lastByte = 0;
    this.formatter.dropUnsettled();
  }

  private clearQueue(): void {
    this.queue.length = 0;
    this.queuedMembers = [];
    this.queuedFaults = [];
  }

  private enqueueStep(step: string | number): void {
    if (this.queuedMembers.at(-1) !== this.members) {
      this.queuedMembers.push(this.members);
      this.enqueue(Entry.Members, this.queue.store, 0, 0);
    }
    if (this.key === null && !this.keepsEnvelope) return;
    const text = Buffer.from(JSON.stringify(step));
    this.enqueue(Entry.Step, text, 0, text.length);
  }

  private enqueue(entry: Entry, source: Uint8Array, from: number, to: number): void {
    const { queue } = this;
    queue.reserve(to - from + 2);
    queue.store[queue.length++] = entry;
    queue.addRange(from, to, source);
    queue.store[queue.length++] = Byte.LineFeed;
  }

  /** The members with the result's own key among them, or `null` if one fails a condition. */
  private allMembers(step: string | number, members: readonly AddedMember[]): readonly AddedMember[] | null {
    for (const { passes } of members) if (!passes) return null;
    if (this.key === null) return members;
    const key = this.key.resolve(new AddedMember(), JSON.stringify(step));
    return key.passes ? [...members, key] : null;
  }

  private printResult(
    source: Uint8Array,
    from: number,
    to: number,
    step: string | number,
    shared: readonly AddedMember[],
  ): void {
    const { formatter, output } = this;
    const members = this.allMembers(step, shared);
    if (members === null || !formatter.wantsMore) return;
    output.holdsUnsettled = this.host.isHolding();
    if (!this.keepsEnvelope) formatter.separate();
    else {
      if (this.followsResult || !isOpener(this.lastByte)) output.byte(Byte.Comma);
      if (typeof step === "string") output.text(`${JSON.stringify(step)}:`);
      this.followsResult = true;
    }
    if (this.addsMembers) this.printWith(members, source, from, to);
    else output.append(source, from, to);
    formatter.endResult();
    if (this.settlesEachResult && !this.host.isHolding()) formatter.settle();
  }

  private printWith(members: readonly AddedMember[], source: Uint8Array, from: number, to: number): void {
    const { output } = this;
    const isObject = source[from] === Byte.OpenBrace;
    if (!isObject && this.addsValueKey) {
      const problem = `A result that is no object is printed under the key "${VALUE_KEY}"`;
      throw new Failure(`${problem}, so the member that is added needs another name.`, Status.BadInput);
    }
    if (!isObject) output.text(`{"${VALUE_KEY}":`);
    output.append(source, from, isObject ? to - 1 : to);
    let isFirst = isObject && to - from === 2;
    for (const { bytes } of members) {
      if (bytes.length === 0) continue;
      if (!isFirst) output.byte(Byte.Comma);
      output.append(bytes);
      isFirst = false;
    }
    output.byte(Byte.CloseBrace);
  }

  private printEnvelope(part: Uint8Array): void {
    const { output } = this;
    output.holdsUnsettled = this.host.isHolding();
    if (this.lastByte === 0) this.formatter.separate();
    // The envelope's printer takes this for the first member of its container.
    const lacksComma = part[0] !== Byte.Comma && part[0] !== Byte.CloseBrace && part[0] !== Byte.CloseBracket;
    if (this.followsResult && lacksComma) output.byte(Byte.Comma);
    output.append(part);
    this.followsResult = false;
    this.lastByte = part[part.length - 1];
  }
}
