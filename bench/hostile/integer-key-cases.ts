// V8 keeps an object's integer keys in an array where they look dense, and in a hash table otherwise. Which it picks
// depends on the order of the stores, so a few bytes of input could be made to take kilobytes.
interface IntegerKeyCase {
  label: string;
  /** The keys of the object with this index. */
  keys(index: number): number[];
}

const steps = (count: number, step: number) => Array.from({ length: count }, (_, index) => (index + 1) * step);

export const INTEGER_KEY_CASES: Record<string, IntegerKeyCase> = {
  "integers-lone": { label: "1000 alone", keys: () => [1000] },
  "integers-varied": { label: "one key under 1000, another in each object", keys: (index) => [(index * 37) % 1000] },
  "integers-rising": { label: "1000, 2000 … 8000", keys: () => steps(8, 1000) },
  "integers-falling": { label: "800, 700 … 100", keys: () => steps(8, 100).reverse() },
  "integers-dense-then-sparse": { label: "1, 2, 3 … 8 and 1000", keys: () => [...steps(8, 1), 1000] },
  "integers-huge": { label: "0, 30000000 and 4294967294", keys: () => [0, 30_000_000, 4_294_967_294] },
};
