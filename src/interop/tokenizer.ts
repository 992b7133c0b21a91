import type { Key } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import type { Listener } from "../parse/cursor.js";
import { inWholeCharacters } from "../parse/outputs/pieces.js";
import type { TextParser } from "../parse/text-parser.js";
import { type Forms, type JsonToken, KEY, NUMBER, STRING } from "./json-token.js";

/** The forms in which one kind of text is given. At least one is on. */
export interface Delivery {
  readonly packs: boolean;
  readonly streams: boolean;
}

export type Deliveries = Readonly<Record<"Keys" | "Strings" | "Numbers", Delivery>>;

/** The `numbers` function of a tokenizer's plan. The box tells a number's text from a string. */
export const boxNumber = (text: string): { text: string } => ({ text });

// As in stream-json, tokens with no text of their own are shared.
const START_OBJECT: JsonToken = { name: "startObject" };
const END_OBJECT: JsonToken = { name: "endObject" };
const START_ARRAY: JsonToken = { name: "startArray" };
const END_ARRAY: JsonToken = { name: "endArray" };
const NULL: JsonToken = { name: "nullValue", value: null };
const TRUE: JsonToken = { name: "trueValue", value: true };
const FALSE: JsonToken = { name: "falseValue", value: false };

/** Turns the parser's events into stream-json's tokens. */
export class Tokenizer implements Listener {
  readonly endDocument = undefined;
  readonly leaveWindow = undefined;
  readonly dropDocument = undefined;
  private tokens: JsonToken[] = [];
  /** The packed form so far of a string that is arriving in pieces. */
  private unfinished: string | null = null;

  constructor(
    parser: TextParser,
    private readonly deliveries: Deliveries,
  ) {
    const takePiece = inWholeCharacters((text, isLast) => this.piece(text, isLast));
    parser.listen(this, deliveries.Strings.streams ? takePiece : undefined);
  }

  take(): JsonToken[] {
    const ready = this.tokens;
    this.tokens = [];
    return ready;
  }

  open(isObject: boolean): boolean {
    this.tokens.push(isObject ? START_OBJECT : START_ARRAY);
    return false;
  }

  key(key: Key): boolean {
    this.whole(key.text, KEY, this.deliveries.Keys);
    return false;
  }

  value(scalar: unknown): void {
    if (typeof scalar === "string") this.whole(scalar, STRING, this.deliveries.Strings);
    else if (scalar === null) this.tokens.push(NULL);
    else if (typeof scalar === "boolean") this.tokens.push(scalar ? TRUE : FALSE);
    else this.whole((scalar as ReturnType<typeof boxNumber>).text, NUMBER, this.deliveries.Numbers);
  }

  close(isObject: boolean): void {
    this.tokens.push(isObject ? END_OBJECT : END_ARRAY);
  }

  private whole(value: string, forms: Forms, { packs, streams }: Delivery): void {
    const { tokens } = this;
    if (streams) {
      tokens.push(forms.start);
      if (value !== "") tokens.push({ name: forms.chunk, value });
      tokens.push(forms.end);
    }
    if (packs) tokens.push({ name: forms.packed, value });
  }

  private piece(value: string, isLast: boolean): typeof SKIPPED {
    const { tokens, unfinished } = this;
    const { packs } = this.deliveries.Strings;
    const packed = packs ? (unfinished ?? "") + value : "";
    this.unfinished = isLast ? null : packed;
    if (unfinished === null) tokens.push(STRING.start);
    if (value !== "") tokens.push({ name: STRING.chunk, value });
    if (isLast) tokens.push(STRING.end);
    if (isLast && packs) tokens.push({ name: STRING.packed, value: packed });
    return SKIPPED;
  }
}
