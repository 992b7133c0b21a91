// Tokens are written back as compact JSON, so that the one decoder applies paths, shapes, key policy and limits.
// The decoder also checks their order. This file checks only what would be lost in the text.

import { describeValue, quote, UsageError } from "../errors.js";
import { FORMATS } from "../options/formats.js";
import type { TextParser } from "../parse/text-parser.js";
import { DEEP } from "../path/parse.js";
import { NumberPhase, nextNumberPhase } from "../scan/numbers.js";
import type { Sink } from "../stream/sinks.js";
import { type Forms, KEY, NUMBER, STRING } from "./json-token.js";

/** Inside a match, the text is flushed to the parser at this length. */
const BATCH_LENGTH = 16_384;

/** How much of a streamed text is kept, to compare with its packed form. */
const COMPARED_LENGTH = 1024;

/** What stream-json's parser for JSONC adds. */
const IGNORED = ["whitespace", "comma", "startComment", "commentChunk", "endComment", "commentValue"];

const NOT_FINITE = ["NaN", "Infinity", "-Infinity"];

interface AnyToken {
  name: string;
  value?: unknown;
}

/** Feeds a parser from stream-json's tokens. A match can be taken as soon as its last token is written. */
export class TokenWriter implements Sink {
  readonly isDone = false;
  /** A value that ends at this depth or less may complete a match. */
  private readonly matchDepth: number;
  private text = "";
  private depth = 0;
  private separator = "";
  /** The key, string or number being read. */
  private current: Forms | null = null;
  /** The one that has just ended, whose packed form may come next. */
  private streamed: Forms | null = null;
  /** The first characters and the length of that key, string or number. */
  private head = "";
  private length = 0;
  private phase: NumberPhase = NumberPhase.Start;

  constructor(
    private readonly parser: TextParser,
    /** Called whenever the parser has been given more. */
    private readonly onFlush: () => void,
  ) {
    const { at, format } = parser.settings;
    if (format === "sse")
      throw new TypeError('Tokens have no events. Give format: "sse" to tokenize(), and "concat" to assemble().');
    this.matchDepth = at?.includes(DEEP) ? Infinity : (at?.length ?? (FORMATS[format].isMany ? 0 : 1));
  }

  /** The length of the text flushed so far. */
  get bytes(): number {
    return this.parser.bytes;
  }

  get matches(): number {
    return this.parser.matches;
  }

  take(): unknown[] {
    return this.parser.take();
  }

  /** Each chunk is one token, and is taken whole. */
  writeSlice(token: unknown): number {
    if (typeof (token as Partial<AnyToken> | undefined)?.name !== "string") {
      throw new UsageError(`assemble() takes tokens, not ${describeValue(token)}. Put a parser before it.`);
    }
    if (this.current === null) this.writeNext(token as AnyToken);
    else this.writeInside(this.current, token as AnyToken);
    if (this.text.length >= BATCH_LENGTH) this.flush();
    return -1;
  }

  end(): void {
    this.flush();
    if (this.current !== null) {
      this.parser.fail({ code: "TRUNCATED", problem: `The tokens end before ${this.current.end.name}` });
    }
    // An empty stream is not truncated: a filter before this stage may have matched nothing.
    if (this.bytes > 0) this.parser.end();
    this.onFlush();
  }

  private writeNext(token: AnyToken): void {
    const { name } = token;
    const { streamed } = this;
    this.streamed = null;
    if (name === streamed?.packed) this.checkRepeat(token);
    else if (name === "startKey") this.begin(KEY);
    else if (name === "startString") this.begin(STRING);
    else if (name === "startNumber") this.begin(NUMBER);
    else if (name === "keyValue") this.writePacked(KEY, token);
    else if (name === "stringValue") this.writePacked(STRING, token);
    else if (name === "numberValue") this.writePacked(NUMBER, token);
    else if (name === "startObject") this.open("{");
    else if (name === "startArray") this.open("[");
    else if (name === "endObject" && this.depth > 0) this.close("}");
    else if (name === "endArray" && this.depth > 0) this.close("]");
    else if (name === "nullValue") this.endValue(`${this.separator}null`);
    else if (name === "trueValue") this.endValue(`${this.separator}true`);
    else if (name === "falseValue") this.endValue(`${this.separator}false`);
    else if (!IGNORED.includes(name)) this.fail(`Unexpected token ${quote(name)}`);
  }

  private writeInside(forms: Forms, token: AnyToken): void {
    if (token.name === forms.chunk) this.append(forms, this.textOf(token));
    else if (token.name === forms.end.name) {
      this.streamed = forms;
      this.finish(forms);
    } else this.fail(`Expected ${forms.chunk} or ${forms.end.name}, found the token ${quote(token.name)}`);
  }

  private writePacked(forms: Forms, token: AnyToken): void {
    const text = this.textOf(token);
    this.begin(forms);
    this.append(forms, text);
    this.finish(forms);
  }

  /** The packed form must repeat the streamed one. Otherwise a stage changed only one, and its change would be lost. */
  private checkRepeat(token: AnyToken): void {
    const text = this.textOf(token);
    if (text.length === this.length && text.startsWith(this.head)) return;
    this.fail(
      `The ${token.name} ${quote(text)} differs from the streamed ${quote(this.head)} before it`,
      "If a stage changes or adds only packed tokens, give the parser streamValues: false.",
    );
  }

  private begin(forms: Forms): void {
    this.text += forms === NUMBER ? this.separator : `${this.separator}"`;
    this.current = forms;
    this.head = "";
    this.length = 0;
    this.phase = NumberPhase.Start;
  }

  private append(forms: Forms, text: string): void {
    if (this.length < COMPARED_LENGTH) this.head += text.slice(0, COMPARED_LENGTH - this.length);
    this.length += text.length;
    if (forms !== NUMBER) {
      this.text += JSON.stringify(text).slice(1, -1);
      return;
    }
    for (let index = 0; index < text.length && this.phase !== NumberPhase.Stop; index++) {
      this.phase = nextNumberPhase(this.phase, text.charCodeAt(index));
    }
    // The decoder decides whether NaN and Infinity are allowed.
    if (this.phase === NumberPhase.Stop && !NOT_FINITE.some((word) => word.startsWith(this.head))) this.failNumber();
    this.text += text;
  }

  private finish(forms: Forms): void {
    this.current = null;
    if (forms === KEY) {
      this.text += '":';
      this.separator = "";
    } else if (forms === STRING) this.endValue('"');
    else if (this.phase === NumberPhase.Stop ? !NOT_FINITE.includes(this.head) : this.phase < NumberPhase.Zero)
      this.failNumber();
    // The space tells the decoder that no more digits follow.
    else this.endValue(this.depth <= this.matchDepth ? " " : "");
  }

  private open(bracket: string): void {
    this.text += this.separator + bracket;
    this.separator = "";
    this.depth++;
  }

  private close(bracket: string): void {
    this.depth--;
    this.endValue(bracket);
  }

  private endValue(last: string): void {
    this.text += this.depth === 0 ? `${last}\n` : last;
    this.separator = this.depth === 0 ? "" : ",";
    if (this.depth <= this.matchDepth) this.flush();
  }

  private flush(): void {
    const { text } = this;
    this.text = "";
    this.parser.write(text);
    this.onFlush();
  }

  private textOf({ name, value }: AnyToken): string {
    return typeof value === "string" ? value : this.fail(`Expected text in ${name}, found ${describeValue(value)}`);
  }

  private failNumber(): never {
    return this.fail(`Expected a JSON number, found ${quote(this.head)}`);
  }

  private fail(problem: string, advice?: string): never {
    // The text so far may hold an earlier fault, and gives this one its pointer.
    this.flush();
    return this.parser.fail({ code: "SYNTAX", problem, advice });
  }
}
