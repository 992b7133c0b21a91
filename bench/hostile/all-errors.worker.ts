// Reads an array of items that do not fit, with `errors: "all"`, from a source that holds none of it.
import { DecodeError, decodeAsync, s } from "../../dist/index.js";
import { checkEqual } from "../harness/equality.ts";
import { ownPeakMemory } from "../harness/memory.ts";
import { MAX_ISSUES } from "./scaling-cases.ts";

const ITEMS_IN_CHUNK = 1000;

interface Cost {
  totalMs: number;
  peakMemory: number;
}

export default async function measureAllErrors({ items }: { items: number }): Promise<Cost> {
  async function* badItems(): AsyncGenerator<Uint8Array> {
    const chunk = Buffer.from('{"id":"one","name":2},'.repeat(ITEMS_IN_CHUNK));
    yield Buffer.from("[");
    for (let sent = 0; sent < items; sent += ITEMS_IN_CHUNK) yield chunk;
    yield Buffer.from("null]");
  }
  const as = s.array(s.object({ id: s.number(), name: s.string() }));
  const started = performance.now();
  const error = await decodeAsync(badItems(), { as, errors: "all" }).then(
    () => new Error("accepted the input"),
    (thrown: unknown) => thrown,
  );
  const totalMs = performance.now() - started;
  if (!(error instanceof DecodeError)) throw error;
  const pointers = Array.from({ length: MAX_ISSUES }, (_, index) => `/${index >> 1}/${index % 2 ? "name" : "id"}`);
  checkEqual(
    error.issues.map(({ pointer }) => pointer),
    pointers,
  );
  return { totalMs, peakMemory: ownPeakMemory() };
}
