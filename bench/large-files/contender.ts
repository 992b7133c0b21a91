import { rmSync } from "node:fs";
import type { Runtime } from "../harness/engines.ts";
import type { ItemFile } from "./files.ts";

export interface Measurement {
  totalMs: number;
  /** In bytes, where the system tells. */
  peakMemory: number | undefined;
}

/** A library or a command that works through a large file. */
export interface FileContender {
  label: string;
  /** The programs that it needs on the `PATH`. */
  needs?: string[] | undefined;
  /** Whether checking it would add to the memory of the process that is measured. */
  isCheckedInProcess: boolean;
  /** Does the work once, in a new process. With `isChecked`, throws unless the whole result is right. */
  run(file: ItemFile, runtime: Runtime, isChecked: boolean): Promise<Measurement>;
}

/** Throws unless the file at `output` holds what should have been written for `input`. */
export type OutputCheck = (output: string, input: ItemFile) => void | Promise<void>;

/** Gives the work a path beside the input to write to, and removes that file afterwards. */
export async function withOutputFile<Result>(
  input: ItemFile,
  work: (output: string) => Promise<Result>,
): Promise<Result> {
  const output = `${input.path}.out`;
  try {
    return await work(output);
  } finally {
    rmSync(output, { force: true });
  }
}
