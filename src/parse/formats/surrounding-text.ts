// `allow: ["surroundingText"]`: finds the document among prose, and fails where it may have found the wrong one.

import type { Fault, Place } from "../../errors.js";
import { DetourKind, Kind, type Node } from "../../model/model.js";
import { hasManyDocuments } from "../../options/formats.js";
import { selectionsOf } from "../../options/selections.js";
import type { Segment } from "../../path/parse.js";
import { Byte, isLineEnd, isOpener } from "../../scan/bytes.js";
import { bytes } from "../../scan/window.js";
import { type Cursor, State } from "../cursor.js";
import { kindOfByte } from "../kinds.js";
import { failAtPlace, textAhead } from "../syntax-faults.js";
import { type Format, FrameResult } from "./format.js";
import { BARE_VALUE, JsonChecker, Verdict } from "./json-checker.js";

/** How far past a bracket is looked at. It must stay below `Capacity.Carry`. */
const AFTER_BRACKET = 128;

/** A quote of any kind, or a comment. Curly quotes are matched by their UTF-8 bytes. */
const QUOTE_OR_COMMENT = String.raw`["']|\xe2\x80[\x98\x9c]|/[/*]`;

/** What starts JSON or an attempt at it, such as `{name: 1}`. That must fail, or a value inside it would be taken. */
const STARTS_VALUE = /* @__PURE__ */ new RegExp(
  String.raw`^\{\s*(?:${QUOTE_OR_COMMENT}|}|[\w$]+\s*:)|^\[[\s[]*(?:${QUOTE_OR_COMMENT}|[{\]]|(?:${BARE_VALUE})(?:[\s,\]}]|/[/*]))`,
);

/** More text could still make this match `STARTS_VALUE`. */
const MAY_START_VALUE = /^[[{][\s[]*(?:[\w$.+-]*(?:\/|\s*)|\xe2\x80?)$/;

const REASONING_TAG = /^<(\/?)(think|thinking|reasoning)>/i;
const MAY_BE_TAG = /^<\/?[a-z]*$/i;
const MAX_TAG_LENGTH = "</reasoning>".length;

/** An object or an array in the text, which is not the document. */
interface OtherValue {
  readonly checker: JsonChecker;
  readonly place: Place;
}

/** The kind of container that a document must be, and the fault if there is only the other kind. */
interface Wanted {
  readonly kind: Kind;
  readonly fault: Fault;
}

export class SurroundingText {
  private readonly wanted: Wanted | null;
  private other: OtherValue | null = null;
  /** The reasoning block that is open. */
  private block: { readonly name: string; readonly place: Place } | null = null;
  /** Where the first value of the wrong kind was. */
  private passedOver: Place | null = null;
  /** The last two characters of text that were not white space, with "v" for a whole value and "d" for the document. */
  private recent = "";
  private documentStart = -1;
  private documentLength = 0;
  private isAfterKey = false;
  private isFragment = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly format: Format,
    root: Node,
  ) {
    this.wanted = wantedBy(root, cursor);
  }

  /** Passes some text, or gives `FrameResult.Boundary` at the start of a document. White space may be the format's. */
  pass(): FrameResult {
    const { cursor } = this;
    const byte = bytes[cursor.position];
    if (byte === Byte.LessThan) return this.passTag();
    if (isOpener(byte) && this.block === null) return this.passBracket();
    do this.passByte();
    while (isPlainText(bytes[cursor.position]));
    return FrameResult.Framing;
  }

  /** Goes on through a value that is not the document, before the format sees its white space. Says if it moved. */
  passOtherValue(): boolean {
    const { cursor, format, other } = this;
    if (other === null || format.isInOwnBytes) return false;
    const from = cursor.position;
    while (this.other !== null && cursor.position < cursor.windowEnd) {
      const byte = bytes[cursor.position];
      const endsLine = isLineEnd(byte) && cursor.lineFeed !== Byte.LineFeed;
      // An event's data may go on in its next line.
      if (endsLine && cursor.settings.format === "sse" && cursor.state === State.AfterDocument) break;
      const verdict = endsLine || format.endsRecord(byte) ? Verdict.Broken : other.checker.feed(byte);
      if (verdict !== Verdict.Broken) cursor.position++;
      if (verdict !== Verdict.Open) this.endOtherValue(verdict === Verdict.Complete);
    }
    return cursor.position > from;
  }

  /** The document's value ends at the cursor. */
  endValue(): void {
    this.documentLength = this.cursor.offset - this.documentStart;
    this.isAfterKey = this.recent === '":';
    this.recent = "d";
  }

  /** All the text that belongs with the document has been passed. */
  confirmDocument(): void {
    if (this.other !== null) this.endOtherValue(this.cursor.position === this.cursor.windowEnd && this.cursor.isLast);
    if (this.isFragment) {
      const problem = "The value that was read is only a part of a larger one";
      this.fail(this.here(), { code: "SYNTAX", problem, advice: "The start of the JSON may be missing." });
    }
    this.forgetDocument();
  }

  forgetDocument(): void {
    this.other = null;
    this.recent = "";
    this.isFragment = false;
  }

  /** The input ends, and not inside or after a document. */
  endInput(): void {
    const { block, wanted } = this;
    this.block = null;
    if (block !== null) {
      const problem = `The input ends inside the <${block.name}> block that starts`;
      this.fail(block.place, { code: "TRUNCATED", problem, advice: "It may have been cut off." });
    }
    if (this.other !== null) this.endOtherValue(false);
    if (wanted && this.passedOver && !hasManyDocuments(this.cursor.settings)) this.fail(this.passedOver, wanted.fault);
  }

  private passByte(): void {
    const character = String.fromCharCode(bytes[this.cursor.position++]);
    const { recent } = this;
    if (recent.endsWith("v") && (character === "}" || character === "]")) this.isFragment = true;
    if (this.isAfterKey && (recent + character === "d}" || recent + character === 'd,"')) this.isFragment = true;
    this.recent = recent.slice(-1) + (/[":,]/.test(character) ? character : ".");
  }

  private passTag(): FrameResult {
    const { cursor } = this;
    const ahead = textAhead(cursor, MAX_TAG_LENGTH);
    if (ahead.length < MAX_TAG_LENGTH && !cursor.isLast && MAY_BE_TAG.test(ahead)) return FrameResult.NeedMore;
    const [, slash, name = ""] = REASONING_TAG.exec(ahead.toLowerCase()) ?? [];
    if (slash === "" && this.block === null) this.block = { name, place: this.here() };
    else if (slash === "/" && this.block?.name === name) this.block = null;
    else if (slash === "/" && this.block === null && this.documentStart >= 0 && cursor.lineFeed === Byte.LineFeed) {
      // Some models' prompts hold the opening tag, so the reply has only the closing one.
      const problem = `Found </${name}> after the value that was read, so that was only a draft`;
      this.fail(this.here(), { code: "SYNTAX", problem, advice: `Put <${name}> before the text.` });
    }
    this.passByte();
    return FrameResult.Framing;
  }

  private passBracket(): FrameResult {
    const { cursor, wanted } = this;
    const ahead = textAhead(cursor, AFTER_BRACKET);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: the record separator of RFC 7464
    const [line] = ahead.split(cursor.lineFeed === Byte.LineFeed ? /\x1e/ : /[\r\n]/, 1);
    if (!STARTS_VALUE.test(line)) {
      if (!MAY_START_VALUE.test(line)) {
        this.passByte();
        return FrameResult.Framing;
      }
      if (line === ahead && ahead.length < AFTER_BRACKET && !cursor.isLast) return FrameResult.NeedMore;
    }
    const kind = kindOfByte(bytes[cursor.position]);
    if (cursor.state === State.BeforeDocument && (wanted === null || wanted.kind === kind)) {
      this.documentStart = cursor.offset;
      return FrameResult.Boundary;
    }
    this.other = { checker: new JsonChecker(), place: this.here() };
    return FrameResult.Framing;
  }

  private endOtherValue(isComplete: boolean): void {
    const { cursor, wanted } = this;
    const { checker, place } = this.other as OtherValue;
    const isAfter = cursor.state === State.AfterDocument;
    this.other = null;
    this.recent = isComplete && isAfter ? "v" : "";
    if (!isComplete && !checker.hasMember) return;
    if (!isAfter) {
      // What is left of a broken one must not be taken for the document.
      if (!isComplete) this.fail(place, (wanted as Wanted).fault);
      this.passedOver ??= place;
    } else if (cursor.offset - place.offset > this.documentLength) {
      this.fail(place, { code: "SYNTAX", problem: "A longer JSON value follows the one that was read" });
    }
  }

  private here(): Place {
    return this.cursor.locate(this.cursor.position).copy();
  }

  private fail(place: Place, fault: Fault): never {
    return failAtPlace(this.cursor, place, fault);
  }
}

const isPlainText = (byte: number): boolean => byte > Byte.Space && byte !== Byte.LessThan && !isOpener(byte);

/** `null` unless the shape or the path takes just one kind of container. */
function wantedBy(root: Node, { settings }: Cursor): Wanted | null {
  const isKey = (segment: Segment | undefined): boolean => typeof segment === "string" && Number.isNaN(Number(segment));
  if (selectionsOf(settings).every(({ at }) => isKey(at?.at(0)))) {
    return { kind: Kind.Object, fault: { code: "NOT_FOUND", problem: "Expected an object, found an array" } };
  }
  const detour = root.detours[Kind.Object];
  if (detour?.kind !== DetourKind.Match) return null;
  const filter = detour.innerNode.detours[Kind.Object];
  const { branches, expected } = (filter?.kind === DetourKind.Filter ? filter : detour).innerNode;
  const takesObjects = branches[Kind.Object] !== undefined;
  if (takesObjects === (branches[Kind.Array] !== undefined)) return null;
  const problem = `Expected ${expected}, found ${takesObjects ? "an array" : "an object"}`;
  const fault: Fault = { code: "WRONG_TYPE", problem, publicMessage: `Expected ${expected}.` };
  return { kind: takesObjects ? Kind.Object : Kind.Array, fault };
}
