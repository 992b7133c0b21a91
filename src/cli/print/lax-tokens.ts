import type { Fault } from "../../errors.js";
import type { TextParser } from "../../parse/text-parser.js";
import { Byte, isLineEnd } from "../../scan/bytes.js";
import { asciiText } from "../../scan/text.js";
import { bytes } from "../../scan/window.js";
import type { Output } from "./output.js";

/** Keeps the printer's output valid JSON where `--allow` has let in a token that is not. */
export class LaxTokens {
  /** A string may hold a raw control character. */
  readonly hasControls: boolean;
  private readonly mayBeBroken: boolean;

  constructor(private readonly parser: TextParser) {
    const { allow, format } = parser.settings;
    this.hasControls = allow.includes("controlCharacters");
    this.mayBeBroken = this.hasControls && format === "sse";
  }

  /** Reports the current scalar if it is `NaN` or an infinity, since `null` in its place would change the data. */
  checkFinite(report: (fault: Fault) => void): void {
    const { tokenStart, position } = this.parser.token;
    const first = bytes[bytes[tokenStart] === Byte.Minus ? tokenStart + 1 : tokenStart];
    if (first !== Byte.UpperN && first !== Byte.UpperI) return;
    report({
      code: "INVALID",
      problem: `JSON cannot express ${asciiText(tokenStart, position)}, which would be printed`,
      advice: "Leave it out with --at or --pick, or replace it with a transform in --as.",
    });
  }

  /** Fails if the current token goes on in another line of an event, whose bytes would be copied with it. */
  checkUnbroken(): void {
    const { tokenStart, position } = this.parser.token;
    if (!this.mayBeBroken || !bytes.subarray(Math.max(tokenStart, 0), position).some(isLineEnd)) return;
    this.parser.fail({
      code: "INVALID",
      problem: "A string that spans data lines cannot be copied",
      advice: "Decode it with --as.",
    });
  }

  /** Copies tokens that have no white space between them, so that every control character is in a string. */
  copyEscaped(from: number, to: number, output: Output): void {
    let copied = from;
    for (let position = from; position < to; position++) {
      if (bytes[position] >= Byte.Space) continue;
      output.copy(copied, position);
      output.text(JSON.stringify(String.fromCharCode(bytes[position])).slice(1, -1));
      copied = position + 1;
    }
    output.copy(copied, to);
  }
}
