import { utf8 } from "../support/ways.js";

export const KIB = 1024;
export const MIB = 1024 * KIB;

/** A source with no end, which counts what is pulled. It gives up, so that a limit that fails cannot hang the test. */
export function endless(head, chunkAt, most = 4 * MIB) {
  const source = {
    pulled: 0,
    isReleased: false,
    *[Symbol.iterator]() {
      try {
        yield utf8(head);
        for (let index = 0; source.pulled < most; index++) {
          const chunk = chunkAt(index);
          source.pulled += chunk.length;
          yield chunk;
        }
        throw new Error("The source was never refused.");
      } finally {
        source.isReleased = true;
      }
    },
  };
  return source;
}

export function repeating(unit, size = KIB) {
  const chunk = utf8(unit.repeat(size / unit.length));
  return () => chunk;
}
