import { fstatSync, statSync } from "node:fs";
import { STANDARD } from "../args/arguments.js";
import { fileFailure } from "../messages/failure.js";

export const nameOfInput = (file: string): string => (file === STANDARD ? "<stdin>" : file);

/** The size of an input, if it is a regular file. Fails if it is not there, or is a directory. */
export function sizeOfInput(file: string): number | undefined {
  try {
    const stats = file === STANDARD ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) throw new Error("it is a directory");
    return stats.isFile() ? stats.size : undefined;
  } catch (error) {
    throw fileFailure("read", nameOfInput(file), error);
  }
}
