import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../harness/settings.js";

const HASH_FILE = "src/parse/patterns.ts";
const HASH_STEP = "Math.imul(hash, 31) + byte";

// 65 * 31 + 97 = 66 * 31 + 66, so either pair of bytes moves the hash from any state to the same next state.
const TWINS = ["Aa", "BB"];
const PAIRS = 17;

/** Up to 131,072 distinct keys to which decant's key cache gives one and the same hash. */
export function collidingKeys(count) {
  // The hash is not public, and under another one these keys would be harmless and the row would prove nothing.
  if (!readFileSync(join(ROOT, HASH_FILE), "utf8").includes(HASH_STEP)) {
    throw new Error(
      `${HASH_FILE} no longer hashes keys with ${HASH_STEP}. Give bench/hostile/collisions.js new twins.`,
    );
  }
  return Array.from({ length: count }, (_, index) =>
    Array.from({ length: PAIRS }, (_, bit) => TWINS[(index >> bit) & 1]).join(""),
  );
}
