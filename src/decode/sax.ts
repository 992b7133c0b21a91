import { describeValue, toPointer, UsageError } from "../errors.js";
import { SKIP } from "../handlers/skipping.js";
import { skeletonOf } from "../keys/convert.js";
import type { Token } from "../keys/token-table.js";
import type { Key, Plan } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import { findProperty, isInstance, propertyOf } from "../objects.js";
import { checkFunction } from "../options/checks.js";
import type { Settings } from "../options/settings.js";
import { PARSER_OPTIONS } from "../options/table.js";
import type { Input, ParserOptions } from "../options/types.js";
import type { Listener } from "../parse/cursor.js";
import { isInput, toBytes } from "../parse/input/forms.js";
import { eventPlan } from "../parse/outputs/events.js";
import { inWholeCharacters } from "../parse/outputs/pieces.js";
import { TextParser } from "../parse/text-parser.js";
import { cachePlans } from "../plan/plan-cache.js";

/** Any of the events of a SAX parser. Returning `"skip"` skips a value: it is checked, but sends no events. */
export interface SaxHandler<Scalar = string | number | boolean | null> {
  /** May return `"skip"`. */
  startObject?(): unknown;
  /** Gets a token where the key is known, and a string where it is not. May return `"skip"`. */
  key?(key: string | Token): unknown;
  endObject?(): void;
  /** May return `"skip"`. */
  startArray?(): unknown;
  endArray?(): void;
  value?(scalar: Scalar): void;
  /** Takes string values in pieces, in place of `value`. No piece ends inside a character. */
  stringChunk?(text: string, last: boolean): void;
  endDocument?(): void;
}

/** A push parser. After an error, every call throws that error again. */
export interface Parser {
  /** Reads the next piece of input, which the caller may then reuse. */
  write(input: Input): void;
  /** Checks that the input is complete. */
  end(): void;
  /** UTF-8 bytes read: in an event, up to the end of its token. */
  readonly offset: number;
  /** How many containers are open. */
  readonly depth: number;
  /** The current value's RFC 6901 pointer, with keys as the document spells them. */
  readonly pointer: string;
}

/** The scalars that the `numbers` option leads to. */
export type ScalarFor<Given> =
  | string
  | boolean
  | null
  | (Given extends { numbers: (text: string) => infer Made }
      ? Made
      : Given extends { numbers: "bigint" }
        ? number | bigint
        : number);

const STRUCTURE = ["startObject", "key", "endObject", "startArray", "endArray"] as const;
const EVENTS = [...STRUCTURE, "value", "stringChunk", "endDocument"] as const;

type Need = "check" | "structure" | "values" | "pieces";

function compile(settings: Settings, need: Need): Plan {
  if (need === "check")
    return { settings, root: SKIP, hasWildcard: false, readEmpty: null, spare: null, drivers: undefined };
  // A string that is handed over in pieces is never built, so it may have any length.
  const limits = need === "pieces" ? { ...settings.limits, stringBytes: Infinity } : settings.limits;
  return eventPlan({ ...settings, limits }, need === "structure" ? "none" : "values");
}

const plansFor = /* @__PURE__ */ cachePlans(PARSER_OPTIONS, (settings) => ({ settings, plans: new Map<Need, Plan>() }));

function planFor(handler: SaxHandler<never>, options: ParserOptions | undefined): Plan {
  const { settings, plans } = plansFor(options);
  const checksKeys = settings.convert !== null || settings.tokens || settings.duplicateKeys === "reject";
  let need: Need = checksKeys || STRUCTURE.some((name) => handler[name]) ? "structure" : "check";
  if (handler.stringChunk) need = "pieces";
  else if (handler.value) need = "values";
  if (!plans.has(need)) plans.set(need, compile(settings, need));
  return plans.get(need) as Plan;
}

class SaxListener implements Listener {
  /** True during `startObject` and `startArray`, when the top frame has no current value yet. */
  isOpening = false;
  readonly leaveWindow = undefined;
  readonly dropDocument = undefined;

  constructor(private readonly handler: SaxHandler<unknown>) {}

  open(isObject: boolean): boolean {
    this.isOpening = true;
    const answer = isObject ? this.handler.startObject?.() : this.handler.startArray?.();
    this.isOpening = false;
    return answer === "skip";
  }

  key(key: Key): boolean {
    return this.handler.key?.(key.name as string | Token) === "skip";
  }

  value(scalar: unknown): void {
    const { handler } = this;
    if (typeof scalar === "string" && handler.stringChunk !== undefined) handler.stringChunk(scalar, true);
    else handler.value?.(scalar);
  }

  close(isObject: boolean): void {
    if (isObject) this.handler.endObject?.();
    else this.handler.endArray?.();
  }

  endDocument(): void {
    this.handler.endDocument?.();
  }
}

class SaxParser implements Parser {
  readonly #parser: TextParser;
  readonly #listener: SaxListener;
  #phase: "idle" | "busy" | "ended" | { error: unknown } = "idle";

  constructor(handler: SaxHandler<unknown>, plan: Plan) {
    this.#parser = new TextParser(plan, "stream");
    this.#listener = new SaxListener(handler);
    const takePiece = inWholeCharacters((text, isLast) => {
      if (isLast || text !== "") handler.stringChunk?.(text, isLast);
      return SKIPPED;
    });
    this.#parser.listen(this.#listener, handler.stringChunk && takePiece);
  }

  write(input: Input): void {
    // Throws before the parser is touched, so that a wrong argument leaves it usable.
    if (!isInput(input)) toBytes(input);
    this.#work(() => this.#parser.write(input), "idle");
  }

  end(): void {
    if (this.#phase !== "ended") this.#work(() => this.#parser.end(), "ended");
  }

  #work(work: () => void, after: "idle" | "ended"): void {
    const phase = this.#phase;
    if (typeof phase === "object") throw phase.error;
    if (phase === "busy") throw new UsageError("A parser cannot be written to from inside its own handler.");
    if (phase === "ended") throw new UsageError("The parser has ended.");
    this.#phase = "busy";
    try {
      work();
      this.#phase = after;
    } catch (error) {
      this.#phase = { error };
      throw error;
    }
  }

  get offset(): number {
    return this.#phase === "busy" ? this.#parser.token.offset : this.#parser.bytes;
  }

  get depth(): number {
    return this.#parser.depth;
  }

  get pointer(): string {
    return toPointer(this.#phase === "busy" ? this.#parser.path(!this.#listener.isOpening) : this.#parser.path());
  }
}

/** A handler may have helpers of its own, but `onValue` or `start_object` without its event would never be called. */
function checkSpelling(handler: SaxHandler<never>): void {
  const holders = isInstance(handler) ? [handler, Object.getPrototypeOf(handler)] : [handler];
  for (const holder of holders) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if ((EVENTS as readonly string[]).includes(name) || name.startsWith("_")) continue;
      const spelling = skeletonOf(name).replace(/^on/, "");
      const event = EVENTS.find((one) => one.toLowerCase() === spelling);
      if (event === undefined || propertyOf(handler, event) !== undefined) continue;
      if (typeof findProperty(holder, name)?.value !== "function") continue;
      throw new TypeError(`The handler's ${describeValue(name)} is not an event. Name it "${event}".`);
    }
  }
}

/** The handler itself, unless it could inherit an event from a polluted `Object.prototype`. */
function safeHandler(handler: SaxHandler<unknown>): SaxHandler<unknown> {
  if (!EVENTS.some((name) => name in Object.prototype)) return handler;
  return Object.fromEntries(EVENTS.map((name) => [name, propertyOf(handler, name)?.bind(handler)]));
}

/** Makes a SAX parser, which calls `handler` for each token as the input is written to it. */
export function createParser<
  Given extends ParserOptions = ParserOptions,
  // Only `numbers` is inferred. Inferring all of `Given` would let a misspelt option compile.
  const Numbers extends ParserOptions["numbers"] = Given["numbers"],
>(
  handler: SaxHandler<ScalarFor<{ numbers: Numbers }>>,
  options?: ParserOptions & { numbers?: Numbers | undefined },
): Parser {
  if (typeof handler !== "object" || handler === null) {
    throw new TypeError(`The handler must be an object of event functions, not ${describeValue(handler)}.`);
  }
  for (const name of EVENTS) checkFunction(`handler.${name}`, propertyOf(handler, name));
  checkSpelling(handler);
  const events = safeHandler(handler as SaxHandler<unknown>);
  return new SaxParser(events, planFor(events, options));
}
