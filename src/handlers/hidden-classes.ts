// V8 puts an object that gets many computed keys in dictionary mode, which is slower to fill and to read, unless a
// hidden class with those keys already exists. A blank object keeps that class alive for each key layout that recurs.

import type { Key } from "../model/model.js";
import { defineOwn, getOrCreate } from "../objects.js";

export const enum KeyCount {
  /** With fewer, an object stays in fast mode anyway. */
  Min = 20,
  /** With more, `JSON.parse` uses dictionary mode too. */
  Max = 128,
  /** What one plan may keep, in all. */
  Budget = 4096,
}

export class HiddenClasses {
  /** By an object's last key and its size, which is enough to tell most layouts apart. `null` if met only once. */
  private readonly blanks = new Map<Key, Map<number, object | null>>();
  private spent = 0;

  note(object: object, last: Key, count: number): void {
    if (count > KeyCount.Max || this.spent > KeyCount.Budget || !last.isCached) return;
    const bySize = getOrCreate(this.blanks, last, () => new Map());
    const known = bySize.get(count);
    if (known) return;
    bySize.set(count, known === null ? blankOf(object) : null);
    this.spent += known === null ? count : 1;
  }
}

function blankOf(object: object): object {
  const blank = {};
  for (const name of Reflect.ownKeys(object)) {
    // Array indexes are not part of a hidden class, and long names would retain too much memory.
    if (typeof name === "symbol" || /^\D.{0,95}$/.test(name)) defineOwn(blank, name, null);
  }
  return blank;
}
