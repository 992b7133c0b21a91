/** Seeded choices. fast-check would spend most of a run building arbitraries for cases as large as replies. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** From 0, below 1. */
  #fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    const once = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  }

  /** A whole number, either end included. */
  between(min: number, max: number): number {
    return min + Math.floor(this.#fraction() * (max - min + 1));
  }

  chance(percent: number): boolean {
    return this.#fraction() * 100 < percent;
  }

  pick<const Value>(values: readonly Value[]): Value {
    return values[this.between(0, values.length - 1)];
  }

  /** Picks among `[weight, value]` pairs. */
  weighted<Value>(pairs: readonly (readonly [number, Value])[]): Value {
    let rest = this.#fraction() * pairs.reduce((sum, [weight]) => sum + weight, 0);
    for (const [weight, value] of pairs) {
      rest -= weight;
      if (rest < 0) return value;
    }
    return pairs[0][1];
  }

  list<Value>(min: number, max: number, make: (index: number) => Value): Value[] {
    const values: Value[] = [];
    for (let length = this.between(min, max); values.length < length; ) values.push(make(values.length));
    return values;
  }

  shuffle(values: unknown[]): void {
    for (let index = values.length - 1; index > 0; index--) {
      const other = this.between(0, index);
      [values[index], values[other]] = [values[other], values[index]];
    }
  }
}
