import { Byte, isOpener } from "../../scan/bytes.js";

/** A number or a bare word, as JSON, Python or JavaScript writes it. */
export const BARE_VALUE = String.raw`-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|[Tt]rue|[Ff]alse|null|None|undefined|NaN|-?Infinity`;

const IS_BARE_VALUE = /* @__PURE__ */ new RegExp(`^(?:${BARE_VALUE})$`);
const IN_BARE_VALUE = /[\w.+-]/;

const MAX_DEPTH = 1024;
const MAX_BARE_LENGTH = 64;

/** A closing bracket's code is this much above its opening one's. */
const TO_CLOSER = 2;

const enum Expect {
  Value,
  Key,
  Colon,
  Comma,
}

export const enum Verdict {
  Open,
  Complete,
  /** The last byte cannot belong to the value. */
  Broken,
}

/**
 * Follows an object or an array in the text around a document, a byte at a time, to find where it ends. It builds
 * nothing and reports no errors, since the text may be anything. It lets a trailing comma pass.
 */
export class JsonChecker {
  /** It has seen `"key":`, which prose does not have by chance. */
  hasMember = false;
  private readonly closers: number[] = [];
  private expected: Expect = Expect.Value;
  private isInString = false;
  private isEscaped = false;
  private bare = "";

  feed(byte: number): Verdict {
    if (this.isInString) {
      this.isInString = this.isEscaped || byte !== Byte.Quote;
      this.isEscaped = !this.isEscaped && byte === Byte.Backslash;
      return byte < Byte.Space ? Verdict.Broken : Verdict.Open;
    }
    const character = String.fromCharCode(byte);
    if (this.expected === Expect.Value && IN_BARE_VALUE.test(character)) {
      this.bare += character;
      return this.bare.length > MAX_BARE_LENGTH ? Verdict.Broken : Verdict.Open;
    }
    if (this.bare !== "") {
      if (!IS_BARE_VALUE.test(this.bare)) return Verdict.Broken;
      this.bare = "";
      this.expected = Expect.Comma;
    }
    if (byte <= Byte.Space) return Verdict.Open;
    if (!this.takesPunctuation(byte)) return Verdict.Broken;
    return this.closers.length === 0 ? Verdict.Complete : Verdict.Open;
  }

  private takesPunctuation(byte: number): boolean {
    const { closers, expected } = this;
    const closer = closers.at(-1);
    const atMember = closer === Byte.CloseBrace ? Expect.Key : Expect.Value;
    if (byte === closer && (expected === Expect.Comma || expected === atMember)) {
      closers.pop();
      this.expected = Expect.Comma;
    } else if (byte === Byte.Comma && expected === Expect.Comma) this.expected = atMember;
    else if (byte === Byte.Colon && expected === Expect.Colon) {
      this.hasMember = true;
      this.expected = Expect.Value;
    } else if (byte === Byte.Quote && (expected === Expect.Key || expected === Expect.Value)) {
      this.isInString = true;
      this.expected = expected === Expect.Key ? Expect.Colon : Expect.Comma;
    } else if (isOpener(byte) && expected === Expect.Value && closers.length < MAX_DEPTH) {
      closers.push(byte + TO_CLOSER);
      this.expected = byte === Byte.OpenBrace ? Expect.Key : Expect.Value;
    } else return false;
    return true;
  }
}
