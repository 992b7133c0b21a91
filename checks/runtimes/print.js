import { observe } from "./smoke.js";

/** Prints the suite's results in both modes, as one line of JSON. */
export async function print() {
  const results = [await observe({}), await observe({ codegen: false })];
  console.log(JSON.stringify({ results, hasBuffer: "Buffer" in globalThis }));
}
