// Counts the heap that a result with integer keys takes. It needs --expose-gc.
import { decoder, s } from "../../dist/index.js";
import { bytesOf, parseBytes } from "../documents/text.ts";
import { checkEqual } from "../harness/equality.ts";
import { collectGarbage } from "../harness/memory.ts";
import { INTEGER_KEY_CASES } from "./integer-key-cases.ts";

const READERS = {
  native: parseBytes,
  plain: decoder({ keys: "camel" }).decode,
  record: decoder({ as: s.array(s.record(s.number())) }).decode,
  noCodegen: decoder({ as: s.array(s.record(s.number())), codegen: false }).decode,
};

/** The bytes of heap for one object. */
type Sizes = Record<keyof typeof READERS, number>;

async function heapInUse(): Promise<number> {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}

export default async function measureIntegerKeys({ id, objects }: { id: string; objects: number }): Promise<Sizes> {
  const { keys } = INTEGER_KEY_CASES[id];
  const objectText = (index: number) => `{${keys(index).map((key) => `"${key}":1`)}}`;
  const bytes = bytesOf(`[${Array.from({ length: objects }, (_, index) => objectText(index))}]`);
  const held: unknown[] = [];
  const readAndCheck = (read: (input: typeof bytes) => unknown) => {
    held.push(read(bytes));
    checkEqual(held[0], parseBytes(bytes));
  };
  const sizes: Partial<Sizes> = {};
  for (const [name, read] of Object.entries(READERS)) {
    // The heap is counted with the result and then without it, which leaves out what the decoder has cached.
    readAndCheck(read);
    const withResult = await heapInUse();
    held.length = 0;
    sizes[name as keyof Sizes] = (withResult - (await heapInUse())) / objects;
  }
  return sizes as Sizes;
}
