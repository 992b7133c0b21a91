import { Byte } from "../../scan/bytes.js";
import { skipCharacters } from "../../scan/characters.js";
import { bytes } from "../../scan/window.js";
import { stringAt } from "../arena.js";
import { FaultAt, kernelContext } from "../context.js";
import { tokenOf } from "./cells.js";

/** An open container. */
interface Level {
  start: number;
  isObject: boolean;
  /** An array's index, or where an object's current key starts. */
  step: number;
  /** That key, once a fault has needed it. Decoding a long one for each fault would take quadratic time. */
  key: string | null;
}

function stepOf(level: Level): string | number {
  if (!level.isObject) return level.step;
  level.key ??= stringAt(level.step);
  return level.key;
}

const isCloser = (position: number): boolean => (bytes[position] | Byte.CaseBit) === Byte.CloseBrace;

/**
 * Works out where in a value a fault lies, by going over its checked bytes again, so that the tape readers need keep no
 * stack. Faults come in the document's order, and each search goes on from the last.
 */
export class FaultFinder {
  private position: number;
  private readonly levels: Level[] = [];

  constructor(readonly start: number) {
    this.position = start;
  }

  /** The steps to the kernel context's current cell, and the position at which its fault is reported. */
  find(): { steps: (string | number)[]; position: number } {
    const { cell, faultAt } = kernelContext;
    const first = this.startOf(cell);
    const last = tokenOf(cell);
    const levels = isCloser(last) ? this.levels.slice(0, -1) : this.levels;
    const steps = levels.map(stepOf);
    if (faultAt === FaultAt.Key) return { steps, position: levels[levels.length - 1].step };
    return { steps, position: faultAt === FaultAt.FirstToken ? first : last };
  }

  /** Where a cell's value starts. */
  startOf(cell: number): number {
    const token = tokenOf(cell);
    this.advance(token);
    return isCloser(token) ? this.levels[this.levels.length - 1].start : token;
  }

  private advance(token: number): void {
    const { levels } = this;
    let { position } = this;
    if (token < position) {
      position = this.start;
      levels.length = 0;
    }
    for (; position < token; position++) {
      const byte = bytes[position];
      if (byte === Byte.OpenBrace) levels.push({ start: position, isObject: true, step: -1, key: null });
      else if (byte === Byte.OpenBracket) levels.push({ start: position, isObject: false, step: 0, key: null });
      else if (isCloser(position)) levels.pop();
      else if (byte === Byte.Quote || byte === Byte.Comma) {
        const level = levels[levels.length - 1];
        if (byte === Byte.Comma) level.step = level.isObject ? -1 : level.step + 1;
        else {
          if (level.step < 0) {
            level.step = position;
            level.key = null;
          }
          position = skipCharacters(position + 1, false);
        }
      }
    }
    this.position = position;
  }
}
