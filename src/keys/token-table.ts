import { describeValue, quote } from "../errors.js";
import { defineProperty, propertiesOf, tagOf } from "../objects.js";

const MAX_TOKEN_NAME = 255;

/** A rough cost of one entry beside its name: the symbol, the string's header and two table slots. */
const ENTRY_BYTES = 96;

/** A symbol that a {@link TokenTable} owns. Its description is its name. */
export type Token<Name extends string = string> = symbol & { readonly description: Name };

/** Options of a {@link TokenTable}. */
export interface TokenTableOptions {
  /** The most tokens that the table may ever hold. Default 65,536. */
  limit?: number;
  /** Called for each token made after construction. */
  onCreate?: (name: string) => void;
}

/** The size of a {@link TokenTable}. */
export interface TokenTableStats {
  count: number;
  limit: number;
  /** An estimate of the memory that the table holds. */
  bytes: number;
}

/** A bounded set of known key names, each with a symbol of its own. The symbols are garbage-collected with the table. */
export class TokenTable<const Name extends string = string> {
  /** The tokens by name. */
  readonly tokens: { readonly [N in Name]: Token<N> } = Object.create(null);
  readonly #byName = new Map<string, Token>();
  readonly #limit: number;
  readonly #onCreate: ((name: string) => void) | undefined;
  #bytes = 0;

  constructor(names: Iterable<Name> = [], options: TokenTableOptions = {}) {
    if (typeof options !== "object" || options === null) {
      throw new TypeError(`TokenTable takes its options as an object, not ${describeValue(options)}.`);
    }
    const { limit = 65_536, onCreate } = propertiesOf(options, ["limit", "onCreate"]);
    const misspelt = Object.keys(options).find((name) => name !== "limit" && name !== "onCreate");
    if (misspelt !== undefined) throw new TypeError(`TokenTable has no option ${quote(misspelt)}.`);
    if (typeof names === "string") throw new TypeError("TokenTable takes a list of names, not one string.");
    if (!Number.isSafeInteger(limit) || limit < 0) {
      throw new TypeError(`The option "limit" must be a whole number, not ${describeValue(limit)}.`);
    }
    if (onCreate !== undefined && typeof onCreate !== "function") {
      throw new TypeError(`The option "onCreate" must be a function, not ${describeValue(onCreate)}.`);
    }
    this.#limit = limit;
    for (const name of names) this.intern(name);
    this.#onCreate = onCreate;
  }

  /** The token for a name, or `undefined`. It never creates one. */
  find<N extends string>(name: N): Token<N> | undefined {
    return this.#byName.get(name) as Token<N> | undefined;
  }

  /** The token for a name; a `RangeError` if the table has none. */
  existing<N extends string>(name: N): Token<N> {
    const token = this.find(name);
    if (token === undefined) throw new RangeError(`The table has no token named ${describeValue(name)}.`);
    return token;
  }

  /** The token for a name, which is created if needed. A `RangeError` if the table is full or the name is too long. */
  intern<N extends string>(name: N): Token<N> {
    const known = this.find(name);
    if (known !== undefined) return known;
    if (typeof name !== "string") throw new TypeError(`A token's name must be a string, not ${describeValue(name)}.`);
    if (name.length > MAX_TOKEN_NAME) {
      throw new RangeError(`A token's name is at most ${MAX_TOKEN_NAME} characters: ${quote(name)}.`);
    }
    if (this.#byName.size >= this.#limit) {
      throw new RangeError(`No room for ${quote(name)}: the table is at its limit of ${this.#limit} tokens.`);
    }
    const token = Symbol(name) as Token<N>;
    this.#byName.set(name, token);
    defineProperty(this.tokens, name, { value: token, enumerable: true });
    this.#bytes += ENTRY_BYTES + 2 * name.length;
    this.#onCreate?.(name);
    return token;
  }

  /** How full the table is. */
  stats(): TokenTableStats {
    return { count: this.#byName.size, limit: this.#limit, bytes: this.#bytes };
  }

  /** Each name with its token, oldest first. */
  [Symbol.iterator](): IterableIterator<[string, Token]> {
    return this.#byName.entries();
  }

  get [Symbol.toStringTag](): string {
    return "TokenTable";
  }
}

/** Checks the tag, because `instanceof` fails between the ES module and CommonJS builds. */
export function isTokenTable(value: unknown): value is TokenTable {
  return tagOf(value) === "TokenTable";
}
