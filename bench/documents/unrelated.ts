// Documents with invented layouts, for the decoders that run before the measured ones.
import { type Maker, many, price } from "./generated.ts";
import { Random } from "./random.ts";

const SCALAR_MAKERS: Maker[] = [
  (random) => random.integer(-1000, 1e6),
  (random) => random.integer(1e10, 1e15),
  (random) => random.fraction() * 1e3,
  (random) => random.chance(0.5),
  (random) => random.words(1, 12),
  (random) => `"${random.words(1, 12, 0.4)}"\n`,
  (random) => (random.chance(0.5) ? random.url() : null),
  (random) => (random.chance(0.5) ? random.word() : price(random)),
];

function inventValue(random: Random, depth: number): Maker {
  if (depth === 0 || random.chance(0.7)) return random.pick(SCALAR_MAKERS);
  if (random.chance(0.5)) return inventObject(random, depth - 1);
  const item = inventValue(random, depth - 1);
  if (random.chance(0.8)) return () => random.list(0, 4, () => item(random));
  return () => Object.fromEntries(random.list(1, 4, () => [random.integer(1e6, 9e6), item(random)]));
}

function inventObject(random: Random, depth: number): Maker {
  const fields = random.list(2, 14, () => ({
    key: `${random.word()}_${random.word()}`,
    presence: random.chance(0.8) ? 1 : 0.5,
    make: inventValue(random, depth),
  }));
  return () => Object.fromEntries(fields.filter((f) => random.chance(f.presence)).map((f) => [f.key, f.make(random)]));
}

/** An array of records, with a layout that the seed invents. */
export function generateUnrelated(seed: number): string {
  const random = new Random(1000 + seed);
  return JSON.stringify(many(random, 20, inventObject(random, 2)));
}
