import { TokenTable } from "../../src/keys/token-table.js";

export const table = new TokenTable(["a", "b", "c", "greet", "label", "__proto__", "constructor", "prototype"]);
export const { a: A, b: B, c: C, greet: GREET, label: LABEL } = table.tokens;

export class User {
  a = 1;
  b = 2;
  get label() {
    return `user ${this.a}`;
  }
  greet() {
    return `hello ${this.a}`;
  }
}

export class Secret {
  #value = 7;
  get a() {
    return this.#value;
  }
}

/** A Map with the string and symbol keys of an object. */
export const mapOf = (object) => new Map(Reflect.ownKeys(object).map((key) => [key, object[key]]));

export function nest(levels, wrap = (inner) => ({ a: inner }), core = 1) {
  let value = core;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("The call did not throw.");
}
