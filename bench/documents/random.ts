const WORDS = `account amber anchor basket branch bridge cargo cedar channel copper delta ember engine field garden
  harbour index island ledger lantern market meadow notice orbit parcel pilot quarry record river signal station
  summit ticket timber valley vessel window winter yard zone`.split(/\s+/);
const FOREIGN_WORDS = "café straße niño żółć город письмо θάλασσα 東京 天気 ありがとう 서울 مرحبا 🙂 🚀".split(" ");

/** A seeded source of test data: the same seed gives the same values in every runtime. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** From 0 up to but not including 1, by xorshift. */
  fraction(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  integer(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }

  list<Item>(min: number, max: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.integer(min, max) }, (_, index) => make(index));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }

  word(): string {
    return this.pick(WORDS);
  }

  words(min: number, max: number, foreignShare = 0): string {
    return this.list(min, max, () => this.pick(this.chance(foreignShare) ? FOREIGN_WORDS : WORDS)).join(" ");
  }

  hex(length: number): string {
    return this.list(length, length, () => this.integer(0, 15).toString(16)).join("");
  }

  timestamp(): string {
    return new Date(this.integer(1.5e9, 1.8e9) * 1000).toISOString();
  }

  url(): string {
    return `https://example.com/${this.word()}/${this.word()}/${this.hex(10)}`;
  }
}
