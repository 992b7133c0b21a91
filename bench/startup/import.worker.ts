// Times one import, and then checks that what came works.
import { checkEqual } from "../harness/equality.ts";

async function importDecant(): Promise<() => unknown> {
  const { decode, s } = await import("../../dist/index.js");
  return () => decode("[1]", { as: s.array(s.number()) });
}

async function importZod(): Promise<() => unknown> {
  const { array, number } = await import("zod");
  return () => array(number()).parse([1]);
}

export default async function timeImport({ usesDecant }: { usesDecant: boolean }): Promise<number> {
  const started = performance.now();
  const use = await (usesDecant ? importDecant() : importZod());
  const milliseconds = performance.now() - started;
  checkEqual(use(), [1]);
  return milliseconds;
}
