// Feeds parser events into the tally. No value is built: scalars are classified by their bytes in the window.
import { type Key, Kind } from "../model/model.js";
import { type Listener, type TokenView, Unfinished } from "../parse/cursor.js";
import { kindOfByte } from "../parse/kinds.js";
import { Byte, isDigit } from "../scan/bytes.js";
import { Register } from "../scan/memory-map.js";
import { readCharacters } from "../scan/strings.js";
import { asciiText } from "../scan/text.js";
import { bytes, registers } from "../scan/window.js";
import { EXAMPLE_LENGTH, exampleOfText } from "./literals.js";
import { ExampleRank, type PathNode } from "./path-node.js";
import type { Tally } from "./tally.js";

/** In bytes. A longer string is no date and no tag. */
const MAX_SHORT_STRING = 200;
const SAFE_DIGITS = 15;
/** Without an exponent, a number this long still fits in a double. */
const FINITE_DIGITS = 308;

/** What is kept of a scalar that spans windows and is too long to be copied. Its `tokenStart` is negative. */
interface LongScalar {
  kind: Kind;
  example: string;
  isInteger: boolean;
}

function areDigits(start: number, end: number): boolean {
  let position = start;
  while (position < end && isDigit(bytes[position])) position++;
  return position === end;
}

const isInteger = (start: number, end: number): boolean =>
  areDigits(bytes[start] === Byte.Minus ? start + 1 : start, end);

/** Only a number that is very long, or has a positive exponent, can overflow. Other numbers are not parsed. */
function mayOverflow(start: number, end: number): boolean {
  if (end - start > FINITE_DIGITS) return true;
  let position = end - 1;
  while (position > start && isDigit(bytes[position])) position--;
  const hasExponent = position > start && bytes[position] !== Byte.Dot && bytes[position] !== Byte.Minus;
  return hasExponent && !Number.isFinite(Number(asciiText(start, end)));
}

/** Whether the characters just read were all of their string, and not cut by the window or a raw control character. */
const isAtQuote = (): boolean => bytes[registers[Register.Stop]] === Byte.Quote;

function exampleAt(start: number, end: number): string {
  if (bytes[start] === Byte.Quote) {
    const text = readCharacters(start + 1, null);
    return exampleOfText(text, isAtQuote());
  }
  return end - start > EXAMPLE_LENGTH ? `${asciiText(start, start + EXAMPLE_LENGTH)}…` : asciiText(start, end);
}

function shortStringAt(start: number, end: number): string | undefined {
  if (end - start > MAX_SHORT_STRING) return undefined;
  const text = readCharacters(start + 1, null);
  return isAtQuote() ? text : undefined;
}

/** For a plan whose scalars are `"spans"`. */
export class TallyListener implements Listener {
  documents = 0;
  private long: LongScalar = { kind: Kind.String, example: "", isInteger: false };

  constructor(
    private readonly token: TokenView,
    private readonly tally: Tally,
    private readonly discardsDocuments: boolean,
  ) {}

  open(isObject: boolean): boolean {
    if (this.discardsDocuments) this.tally.beginDocument();
    return this.tally.open(isObject, this.token.tokenOffset);
  }

  key(key: Key): boolean {
    return this.tally.key(key.wire, this.token.tokenOffset);
  }

  close(): void {
    this.tally.close(this.token.offset);
  }

  value(): void {
    const { tally, token } = this;
    const { tokenStart: start, position: end } = token;
    if (this.discardsDocuments) tally.beginDocument();
    const kind = start < 0 ? this.long.kind : kindOfByte(bytes[start]);
    const node = tally.scalar(kind, token.tokenOffset, token.offset);
    if (node === null) return;
    const rank =
      kind === Kind.Null
        ? ExampleRank.Null
        : kind === Kind.String && start >= 0 && end - start === 2
          ? ExampleRank.EmptyString
          : ExampleRank.Full;
    if (rank > node.stats.exampleRank) {
      node.stats.example = start < 0 ? this.long.example : exampleAt(start, end);
      node.stats.exampleRank = rank;
    }
    if (!tally.findsTypes) return;
    if (kind === Kind.Number) this.classifyNumber(node, start, end);
    else if (kind === Kind.String && tally.wantsText(node))
      tally.text(node, start < 0 ? undefined : shortStringAt(start, end));
  }

  endDocument(): void {
    this.documents++;
    this.tally.commit();
  }

  dropDocument(): void {
    this.tally.discardUnfinished();
  }

  leaveWindow(): void {
    const { unfinished, tokenStart: start, position: end } = this.token;
    if (unfinished !== Unfinished.String && unfinished !== Unfinished.Number) return;
    if (start < 0) this.long.isInteger &&= areDigits(0, end);
    else
      this.long = { kind: kindOfByte(bytes[start]), example: exampleAt(start, end), isInteger: isInteger(start, end) };
  }

  private classifyNumber(node: PathNode, start: number, end: number): void {
    node.stats.mayOverflow ||= start < 0 || mayOverflow(start, end);
    if (node.stats.hasFraction) return;
    if (!(start < 0 ? this.long.isInteger && areDigits(0, end) : isInteger(start, end))) node.stats.hasFraction = true;
    else if (start < 0) node.stats.hasUnsafeInteger = true;
    else if (end - start > SAFE_DIGITS)
      node.stats.hasUnsafeInteger ||= !Number.isSafeInteger(Number(asciiText(start, end)));
  }
}
