// Contenders that are libraries, each timed inside a process of its own.
import { type Runtime, worker } from "../harness/engines.ts";
import { type FileContender, type OutputCheck, withOutputFile } from "./contender.ts";
import { digestOf } from "./digest.ts";
import { type ItemFile, piecesOf } from "./files.ts";
import type { ProgramRequest, ProgramResult } from "./time-program.ts";

interface ProgramName {
  label: string;
  /** A worker made with `programWorker`, as in "streaming/programs". */
  worker: string;
  /** The name of one of its programs. */
  name: string;
}

function runProgram({ name, ...program }: ProgramName, file: ItemFile, runtime: Runtime, withDigest: boolean) {
  const run = worker<(request: ProgramRequest) => Promise<ProgramResult>>(program.worker);
  return (output: string) => run({ name, input: file.path, output, withDigest }, runtime);
}

/** A program that should take each of the file's items that `keeps` accepts. They are counted on every run. */
export const readingProgram = (program: ProgramName, keeps: (item: never) => boolean = () => true): FileContender => ({
  label: program.label,
  isCheckedInProcess: true,
  async run(file, runtime, isChecked) {
    const { count, digest, ...measurement } = await withOutputFile(file, runProgram(program, file, runtime, isChecked));
    const expected = file.items.map((text) => JSON.parse(text) as never).filter(keeps);
    if (count !== expected.length * file.repeats) {
      throw new Error(`gave ${count} items of ${expected.length * file.repeats}`);
    }
    const texts = expected.map((item) => JSON.stringify(item));
    if (isChecked && digest !== digestOf(piecesOf(texts, file.repeats, "bare"))) {
      throw new Error("gave items that differ from the file's");
    }
    return measurement;
  },
});

/** A program that writes a file. */
export const writingProgram = (program: ProgramName, check: OutputCheck): FileContender => ({
  label: program.label,
  isCheckedInProcess: false,
  run: (file, runtime, isChecked) =>
    withOutputFile(file, async (output) => {
      const measurement = await runProgram(program, file, runtime, false)(output);
      if (isChecked) await check(output, file);
      return measurement;
    }),
});
