import { closeSync, openSync, rmSync } from "node:fs";
import { type Place, worker } from "../harness/engines.ts";
import { peakMemoryOf } from "../harness/memory.ts";
import { start } from "../harness/processes.ts";
import { COMMANDS, type Command } from "./commands.ts";
import { digestOf } from "./digest.ts";
import { type ItemFile, piecesOf } from "./files.ts";
import type readFile from "./read-file.worker.ts";
import type { Reading } from "./read-file.worker.ts";
import { READERS, type ReaderId } from "./readers.ts";

export type ContenderId = ReaderId | keyof typeof COMMANDS;

const MEMORY_POLL_MS = 10;

const readApart = worker<typeof readFile>("streaming/read-file");

export const isReader = (id: ContenderId): id is ReaderId => id in READERS;
export const labelOf = (id: ContenderId): string => (isReader(id) ? READERS[id] : COMMANDS[id]).label;

/** Times a whole process, whose output goes to a file or nowhere. */
async function runCommand(argv: string[], output: number | "ignore"): Promise<Reading> {
  let peakMemory: number | undefined;
  const started = performance.now();
  const { child, finished } = start(argv, ["ignore", output, "pipe"]);
  // Piped and not inherited: on a terminal decant would also draw its progress bar.
  child.stderr?.pipe(process.stderr, { end: false });
  const polling = setInterval(() => {
    peakMemory = peakMemoryOf(child.pid) ?? peakMemory;
  }, MEMORY_POLL_MS);
  await finished.finally(() => clearInterval(polling));
  return { totalMs: performance.now() - started, peakMemory };
}

async function runChecked(argv: string[], { check }: Command, file: ItemFile): Promise<Reading> {
  const path = `${file.path}.out`;
  const output = openSync(path, "w");
  try {
    const reading = await runCommand(argv, output);
    await check(path, file);
    return reading;
  } finally {
    closeSync(output);
    rmSync(path);
  }
}

/** Has a contender read a file in a new process. A library's items are always counted; `checksAll` compares them too. */
export async function readOnce(id: ContenderId, file: ItemFile, place: Place, checksAll: boolean): Promise<Reading> {
  if (!isReader(id)) {
    const argv = [...(await COMMANDS[id].argv(place)), file.path];
    return checksAll ? runChecked(argv, COMMANDS[id], file) : runCommand(argv, "ignore");
  }
  const { count, digest, ...reading } = await readApart({ reader: id, path: file.path, withDigest: checksAll }, place);
  if (count !== file.count) throw new Error(`gave ${count} items of ${file.count}`);
  if (checksAll) {
    const items = file.items.map((text) => JSON.stringify(JSON.parse(text)));
    if (digest !== digestOf(piecesOf(items, file.repeats, "bare")))
      throw new Error("gave items that differ from the file's");
  }
  return reading;
}
