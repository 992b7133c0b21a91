// `encode` copies the value into its wire form and passes the copy to `JSON.stringify`, which is faster than any
// serialiser in JavaScript. What `JSON.stringify` cannot write (a large integer, raw text, deep nesting) becomes a
// placeholder: a string with a random marker, which is replaced in the output.
import { reindent } from "./json-text.js";

/** Getters can generate an infinitely deep value that has no cycle. */
export const MAX_DEPTH = 1_000_000;

/** How many names `Object.prototype` has by the standard, besides `__proto__`, which Deno removes. */
const STANDARD_PROTOTYPE_NAMES = 11;

let randomMarker: string | undefined;

function randomWords(): Uint32Array {
  const words = new Uint32Array(4);
  // React Native and some test environments have no Web Crypto.
  return globalThis.crypto?.getRandomValues?.(words) ?? words.map(() => Math.random() * 2 ** 32);
}

/** 128 random bits that no output ever shows, so that no value can imitate a placeholder. */
function marker(): string {
  randomMarker ??= Array.from(randomWords(), (bits) => bits.toString(36)).join("");
  return randomMarker;
}

/** Prefixes a key that an object would reorder, such as "1", or treat specially, such as `__proto__`. */
export const markedKey = (key: string): string => `${marker()}:${key}`;

/** The key under which a copy holds a member. */
export const keyInCopy = (wire: string): string => (wire in Object.prototype ? markedKey(wire) : wire);

/** The state of one text that is being written. */
export class Draft {
  /** Whether the copy may have placeholders or marked keys. */
  hasMarkers = false;
  /** A hook has run. It may return the same array again with other items, so arrays must be copied from now on. */
  hasRunHooks = false;
  /** The depth past which a cycle is next looked for. */
  depthToCheck = 8;
  /** How often each container has been deferred because the call stack was deep. */
  deferrals: Map<unknown, number> | undefined = undefined;
  /** `probeForCycle` is running, and its copies are discarded. */
  isProbing = false;
  private prototypeNames = 0;
  private placeholders: (string | (() => unknown))[] | null = null;

  constructor(
    readonly maxDepth: number,
    private readonly indent = "",
  ) {}

  /** What stands in the copy for a piece of JSON text, or for a part of the copy that is made later. */
  /** Whether `Object.prototype` has extra names. One look for each call costs far less than one for each member. */
  get isPolluted(): boolean {
    const { prototype } = Object;
    this.prototypeNames ||= Object.getOwnPropertyNames(prototype).length - Number("__proto__" in prototype);
    return this.prototypeNames > STANDARD_PROTOTYPE_NAMES;
  }

  placeholder(content: string | (() => unknown)): string {
    this.hasMarkers = true;
    this.placeholders ??= [];
    // Joined, since the rope that `+` makes would take `JSON.stringify` off its fast path.
    return [marker(), this.placeholders.push(content) - 1].join("");
  }

  textOf(copy: unknown): string {
    const { indent } = this;
    if (!this.hasMarkers) return indent === "" ? JSON.stringify(copy) : JSON.stringify(copy, null, indent);
    const text = this.fillIn(JSON.stringify(copy));
    return indent === "" ? text : reindent(text, indent);
  }

  private fillIn(outermost: string): string {
    const sought = marker();
    const placeholders = this.placeholders ?? [];
    const waiting: [text: string, from: number][] = [[outermost, 0]];
    let done = "";
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      let [text, from] = next;
      for (let found = text.indexOf(sought, from); found >= 0; found = text.indexOf(sought, from)) {
        const after = found + sought.length;
        if (text[after] === ":") {
          done += text.slice(from, found);
          from = after + 1;
          continue;
        }
        done += text.slice(from, found - 1);
        from = text.indexOf('"', after) + 1;
        const content = placeholders[Number(text.slice(after, from - 1))];
        if (typeof content === "string") done += content;
        else {
          waiting.push([text, from]);
          text = JSON.stringify(content());
          from = 0;
        }
      }
      done += text.slice(from);
    }
    return done;
  }
}
