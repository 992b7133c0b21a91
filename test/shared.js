import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { it } from "vitest";

const root = resolve(process.env.DECANT_DATA ?? join(import.meta.dirname, "../../shared"));

/** The bytes of a file in the outside data folder. */
export const readShared = (...parts) => readFileSync(join(root, ...parts));

/** The file names in one of its folders. */
export const listShared = (...parts) => readdirSync(join(root, ...parts)).sort();

/** Declares tests that need a part of the outside data, or one skipped test that says what is missing. */
export function withShared(part, declare) {
  if (existsSync(join(root, part))) return declare();
  console.warn(`Skipping the tests that need ${part}: set DECANT_DATA to a folder that holds it.`);
  it.skip(`needs ${part}`, () => {});
}
