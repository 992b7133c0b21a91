import { Byte } from "../../scan/bytes.js";
import { skipCharacters } from "../../scan/characters.js";
import { bytes } from "../../scan/window.js";
import { stringAt } from "../arena.js";

/** An open container: an array's index, or the start of an object's current key. */
interface Level {
  isObject: boolean;
  step: number;
}

/**
 * Works out where in a value a fault lies, by going over its checked bytes again, so that the builders need keep no
 * stack. Faults come in the document's order, and each search goes on from the last.
 */
export class FaultFinder {
  private position: number;
  private readonly levels: Level[] = [];

  constructor(readonly start: number) {
    this.position = start;
  }

  /** The steps to the value whose first or last token is at a position, and where the last key among them starts. */
  find(token: number): { steps: (string | number)[]; key: number } {
    let { position, levels } = this;
    if (token < position) {
      position = this.start;
      levels.length = 0;
    }
    for (; position < token; position++) {
      const byte = bytes[position];
      const level = levels[levels.length - 1];
      if (byte === Byte.Quote) {
        if (level?.step < 0) level.step = position;
        position = skipCharacters(position + 1, false);
      } else if (byte === Byte.Comma) level.step = level.isObject ? -1 : level.step + 1;
      else if (byte === Byte.OpenBrace) levels.push({ isObject: true, step: -1 });
      else if (byte === Byte.OpenBracket) levels.push({ isObject: false, step: 0 });
      else if ((byte | Byte.CaseBit) === Byte.CloseBrace) levels.pop();
    }
    this.position = position;
    if ((bytes[token] | Byte.CaseBit) === Byte.CloseBrace) levels = levels.slice(0, -1);
    return {
      steps: levels.map(({ isObject, step }) => (isObject ? stringAt(step) : step)),
      key: levels.at(-1)?.step ?? 0,
    };
  }
}
