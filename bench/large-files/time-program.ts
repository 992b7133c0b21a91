// The part of a library's measurement that runs in its own process.
import { ownPeakMemory } from "../harness/memory.ts";
import type { Measurement } from "./contender.ts";
import { Digest } from "./digest.ts";

/** Reads the file at `input`, and either hands each item to `take` or writes the file at `output`. */
type Work = (job: { input: string; output: string; take(item: unknown): void }) => Promise<unknown>;

/** Imports a library and gives its work. Only the work is timed, and no other library counts towards its memory. */
export type Program = (input: string) => Promise<Work>;

export interface ProgramRequest {
  name: string;
  input: string;
  output: string;
  withDigest: boolean;
}

export interface ProgramResult extends Measurement {
  /** Of the items that were taken. */
  count: number;
  digest: string | undefined;
}

/** Gives the default export for a worker that runs any one of these programs. */
export const programWorker =
  (programs: Record<string, Program>) =>
  async ({ name, input, output, withDigest }: ProgramRequest): Promise<ProgramResult> => {
    const work = await programs[name](input);
    const digest = withDigest ? new Digest() : undefined;
    let count = 0;
    const take = (item: unknown) => {
      count++;
      digest?.add(JSON.stringify(item));
    };
    const started = performance.now();
    await work({ input, output, take });
    const totalMs = performance.now() - started;
    return { count, totalMs, peakMemory: ownPeakMemory(), digest: digest?.finish() };
  };
