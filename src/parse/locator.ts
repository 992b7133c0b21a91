import type { Place } from "../errors.js";
import { Register } from "../scan/memory-map.js";
import type { Scanners } from "../scan/scanners.js";
import { registers } from "../scan/window.js";

/** Works out lines and columns after the fact, so that the loop counts nothing. It only moves forward. */
export class Locator implements Place {
  offset = 0;
  line = 1;
  column = 1;
  /** Some byte before this place is outside ASCII. */
  private hasNonAscii = false;
  private wasUtf8: boolean | undefined = undefined;

  /** Moves to a position in the window, which starts at the offset `base`. */
  advance(scanners: Scanners, base: number, position: number): void {
    const from = this.offset - base;
    if (position <= from) return;
    scanners.countLines(from, position);
    const lines = registers[Register.Lines];
    this.offset = base + position;
    this.hasNonAscii ||= registers[Register.NonAscii] !== 0;
    this.line += lines;
    this.column = (lines === 0 ? this.column : 1) + registers[Register.Columns];
  }

  /** A byte order mark takes no column. */
  passByteOrderMark(): void {
    this.offset += 3;
    this.hasNonAscii = true;
  }

  /** Whether valid multi-byte UTF-8 came before the first invalid byte. The first call, at that byte, fixes the answer. */
  followsUtf8(): boolean {
    this.wasUtf8 ??= this.hasNonAscii;
    return this.wasUtf8;
  }

  copy(): Place {
    return { offset: this.offset, line: this.line, column: this.column };
  }
}
