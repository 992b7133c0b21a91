import { fstatSync, statSync } from "node:fs";
import { optionsByName, PlainJson } from "../../node/file-names.js";
import { getOrCreate, unlessThrown } from "../../objects.js";
import { withOptions } from "../args/arguments.js";
import { checkInput } from "../args/combinations.js";
import type { Task } from "../args/task.js";
import { Failure, fileFailure } from "../messages/failure.js";
import { STANDARD } from "./destination.js";

export interface Input {
  readonly file: string;
  /** Known for a regular file. */
  readonly size: number | undefined;
  /** With the options that the file's name adds. Inputs of one format share it. */
  readonly task: Task;
  /** Why it cannot be read. Under `--keep-going` that is reported when its turn comes. */
  readonly failure: Failure | null;
}

export const nameOfInput = (file: string): string => (file === STANDARD ? "<stdin>" : file);

/** The size of an input, if it is a regular file. Fails if it is not there, or is a directory. */
function sizeOfInput(file: string): number | undefined {
  try {
    const stats = file === STANDARD ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) throw new Error("it is a directory");
    return stats.isFile() ? stats.size : undefined;
  } catch (error) {
    throw fileFailure("read", nameOfInput(file), error);
  }
}

/** Looks at every file before any is read, so that a wrong name or flag costs no time. */
export async function findInputs(given: Task): Promise<Input[]> {
  const { files, settings, shapePlan, options, skipsBad, isMany } = given;
  const needsLines = skipsBad && !(shapePlan !== null && isMany);
  const sniffing = {
    plainJson: needsLines ? PlainJson.Never : PlainJson.AnyDocument,
    mayBlock: true,
    signal: undefined,
  };
  const tasks = new Map([["{}", given]]);
  const inputs: Input[] = [];
  for (const file of files) {
    let size: number | undefined;
    try {
      size = sizeOfInput(file);
    } catch (error) {
      if (!given.keepsGoing || !(error instanceof Failure)) throw error;
      inputs.push({ file, size: 0, task: given, failure: error });
      continue;
    }
    const added = options.format === undefined ? await optionsByName(file, settings, sniffing) : {};
    const task = getOrCreate(tasks, JSON.stringify(added), () => withOptions(given, added));
    checkInput(task);
    inputs.push({ file, size, task, failure: null });
  }
  return inputs;
}

/** Whether two names lead to one file. */
export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map((name) => unlessThrown(() => statSync(name)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
