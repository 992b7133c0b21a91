import type { KeyFilter } from "../../kernel/copy-engine.js";

/** A name of `--pick`, and what is left of it at some depth. */
type Rest = [name: string, rest: string];

/** The keys to keep in an object. A dot leads into a member, and also matches a dot in a key. */
export class Picks implements KeyFilter {
  /** By key, the names that go on below it or, with nothing left, end at it. */
  private readonly byKey = new Map<string, Rest[]>();
  private readonly inner = new Map<string, Picks>();

  static of(names: string[]): Picks {
    return new Picks(
      names.map((name) => [name, name]),
      new Set(names),
    );
  }

  private constructor(
    rests: Rest[],
    /** The names that no key has matched so far, at any depth. */
    readonly unmatched: Set<string>,
  ) {
    for (const [name, rest] of rests) {
      const ends = [...rest.matchAll(/\.(?=.)|$/gs)].map((found) => found.index);
      for (const end of ends) {
        const key = rest.slice(0, end);
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), [name, rest.slice(end + 1)]]);
      }
    }
  }

  /** A key goes by its old name or its new one. */
  below({ wire, text }: { wire: string; text: string }): Picks | null | undefined {
    const byWire = this.byKey.get(wire);
    const byText = text === wire ? undefined : this.byKey.get(text);
    const rests = byWire && byText ? [...byWire, ...byText] : (byWire ?? byText);
    if (rests === undefined) return undefined;
    if (rests.some(([, rest]) => rest === "")) {
      for (const [name] of rests) this.unmatched.delete(name);
      return null;
    }
    const signature = JSON.stringify([byWire && wire, byText && text]);
    const picks = this.inner.get(signature) ?? new Picks(rests, this.unmatched);
    this.inner.set(signature, picks);
    return picks;
  }
}
