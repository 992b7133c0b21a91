// Ways to check what a contender wrote.
import { createReadStream, readFileSync } from "node:fs";
import { checkEqual } from "../harness/equality.ts";
import type { Members } from "../shapes/type.ts";
import { Digest, digestOf } from "./digest.ts";
import type { ItemFile } from "./files.ts";

/** Compares a file with the given bytes, holding neither in memory. */
export async function checkText(output: string, expected: Iterable<string | Uint8Array>): Promise<void> {
  const digest = new Digest();
  for await (const chunk of createReadStream(output)) digest.add(chunk);
  if (digest.finish() !== digestOf(expected)) throw new Error("wrote the wrong text");
}

type Expectation = (item: Members) => unknown;

/** Compares values and not text, since each program has its own way to write numbers and to order picked keys. */
export function checkItems(written: unknown[], { items, count }: ItemFile, expect: Expectation = (item) => item): void {
  const expected = items.map((text) => expect(JSON.parse(text)));
  checkEqual(
    written,
    Array.from({ length: count }, (_, index) => expected[index % expected.length]),
  );
}

export const readLines = (path: string): string[] => readFileSync(path, "utf8").trimEnd().split(/\r?\n/);

/** The fields that the commands pick from an event. Each holds a string. */
export const PICKED = ["type", "created_at", "id"];

/** Checks NDJSON that holds the picked fields of every item. */
export function checkPicked(output: string, input: ItemFile): void {
  const written = readLines(output).map((line): unknown => JSON.parse(line));
  checkItems(written, input, (item) => Object.fromEntries(PICKED.map((key) => [key, item[key]])));
}
