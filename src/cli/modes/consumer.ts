import type { DecodeError, Place } from "../../errors.js";
import type { Plan } from "../../model/model.js";
import type { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/task.js";

/** What a consumer may need to know of the input that is being read. */
export interface InputContext {
  readonly name: string;
  /** Turns a place in a shard into one in its file. */
  relocate(place: Place): Place;
  /** Skips a result that cannot be printed if `--skip-bad` allows it, and otherwise throws its error. */
  skipOrThrow(error: DecodeError): void;
}

/** How the values that `--at` selected fared under `--where`. */
export interface SelectionCounts {
  /** All of them, those whose own members were tested, and those that failed a condition. */
  matches: number;
  tested: number;
  rejected: number;
}

/** What the command does with its results: it prints, checks, counts or surveys them. */
export abstract class Consumer {
  /** How many there have been. */
  abstract readonly results: number;
  /** Only where results may be dropped. */
  get selectionCounts(): SelectionCounts | undefined {
    return undefined;
  }
  /** It is asked once for each task, before any input is read. */
  abstract planFor(task: Task): Plan;
  /** Comes before each input. */
  abstract follow(parser: TextParser, task: Task, input: InputContext): void;
  /** Comes after each slice of input, with the values that `--as` has made of it. */
  abstract take(values: unknown[]): void;
  /** Comes after each input that was valid. */
  endInput(): void {}
  /** Comes after a fault under `--keep-going`. Returns whether the half-read result could be taken back. */
  abandonInput(): boolean {
    return true;
  }
  /** Writes what is final. It comes when the reading stops, also at a fault. */
  flush(): void {}
  /** Comes after the last result, unless a fault has ended the command. */
  finish(): void {}
  /** Comes in place of `finish` once such a fault has been reported. */
  finishAfterFault(): void {}
}

export type Write = (bytes: Uint8Array) => void;

/** Thrown through the parser when `--head` has its results, so that no more of the input is read or checked. */
export class HeadReached extends Error {}
