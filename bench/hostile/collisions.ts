import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const HASH_STEP = /Math\.imul\(\w+, 31\) \+/;

// 65 * 31 + 97 = 66 * 31 + 66, so either pair of bytes moves the hash from any state to the same next state.
const COLLIDING_PAIRS = ["Aa", "BB"];
const PAIRS = 17;

/** Looks in the build that this code was bundled beside. */
function usesKnownHash(): boolean {
  const dist = join(import.meta.dirname, "dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  return files.some((file) => HASH_STEP.test(readFileSync(join(dist, file), "utf8")));
}

/** Up to 131,072 distinct keys to which decant's key cache gives one and the same hash. */
export function collidingKeys(count: number): string[] {
  // The hash is not public, and under another one these keys would be harmless and the row would prove nothing.
  if (!usesKnownHash()) throw new Error("Keys have a new hash. Give bench/hostile/collisions.ts new colliding pairs.");
  return Array.from({ length: count }, (_, index) =>
    Array.from({ length: PAIRS }, (_, bit) => COLLIDING_PAIRS[(index >> bit) & 1]).join(""),
  );
}
