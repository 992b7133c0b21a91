import type { Plan } from "../../model/model.js";
import type { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/arguments.js";

/** What the command does with its results: it prints, checks, counts or surveys them. */
export interface Consumer {
  /** How many there have been. */
  readonly results: number;
  /** The plan for when there is no `--as`. */
  planFor(task: Task): Plan;
  /** Comes before each input. */
  follow(parser: TextParser, task: Task): void;
  /** Comes after each slice of input, with the values that `--as` has made of it. */
  take(values: unknown[]): void;
  /** Comes after each input that was sound. */
  endInput?(): void;
  /** Writes what is final. It comes when the reading stops, also at a fault. */
  flush?(): void;
  /** Comes after the last result, and never after a fault. */
  finish?(): void;
  /** Comes in place of `finish` once a fault has been reported. */
  finishAfterFault?(): void;
}

export type Write = (bytes: Uint8Array) => void;

/** Thrown through the parser when `--head` has its results, so that no more of the input is read or judged. */
export class HeadReached extends Error {}
