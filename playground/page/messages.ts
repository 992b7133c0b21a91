// What the page and its worker say to each other.
import type { KeyStyle, Options } from "decant-json";

export interface FormOptions {
  at: string | undefined;
  keys: KeyStyle | undefined;
  format: Options["format"];
  numbers: "bigint";
}

export interface Input {
  blob: Blob;
  options: FormOptions;
}

export interface Task extends Input {
  name: "decode" | "compare";
  /** Runs `JSON.parse` even where it may crash the tab. */
  isInsisted?: boolean;
}

/** An item as the list shows it. */
export interface Row {
  number: number;
  text: string;
}

export interface Timing {
  bytes: number;
  milliseconds: number;
}

export interface Progress extends Timing {
  count: number;
  first: Row[];
  latest: Row[];
}

/** The text before a fault, the character there, and the text after it. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
}

export interface Fault {
  title: string;
  message: string;
  excerpt?: Excerpt;
}

export type Comparison = Timing | { refusal: string } | { isRisky: true };

export interface Report {
  progress?: Progress;
  fault?: Fault;
  comparison?: Comparison;
  isLast?: boolean;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
