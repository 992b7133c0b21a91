import type { Fault } from "../errors.js";
import type { Plan } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import type { CallOptions, Input } from "../options/types.js";
import { NO_BYTES } from "../scan/byte-list.js";
import { Cursor, type KernelReader, type Listener, type TakePiece, type TokenView } from "./cursor.js";
import { DecodeState, type Origin, type Steps } from "./decode-state.js";
import { Documents } from "./documents.js";
import { formatFor } from "./formats.js";
import { keepSpareStack } from "./spare-stack.js";
import { tapeReaderFor } from "./tape-reader.js";
import { Utf8Input, type Utf8Tap } from "./utf8-input.js";

/** The only way in for text: `write` it, `end` it, and `take` its matches or ask for the `result`. */
export class TextParser {
  private readonly plan: Plan;
  private readonly context: DecodeState;
  private readonly cursor: Cursor;
  private readonly documents: Documents;
  private readonly input: Utf8Input;

  /** A parser that collects keeps its matches for `result`. One that streams gives them up to `take`. */
  constructor(plan: Plan, mode: "collect" | "stream", onError?: CallOptions["onError"], tap?: Utf8Tap) {
    const format = formatFor(plan.settings);
    this.plan = plan;
    this.context = new DecodeState(plan, onError, mode === "stream", format.isMany);
    this.cursor = new Cursor(this.context, format, plan.root);
    this.cursor.kernelReader = tapeReaderFor(plan);
    this.documents = new Documents(this.cursor, format, plan.root);
    this.input = new Utf8Input(this.cursor, this.documents, tap);
  }

  /** Reads a chunk, which the caller may then reuse. */
  write(chunk: Input): void {
    this.input.write(chunk, false);
  }

  /** Reads a slice of a chunk, from an index on. Returns the index to go on from, or -1 after the last part. */
  writeSlice(chunk: Input, from: number): number {
    return this.input.writeSlice(chunk, from);
  }

  /** Checks that the input may end here. */
  end(): void {
    this.input.write(NO_BYTES, true);
  }

  /** `write` and `end` in one, which is quicker for a whole input. */
  endWith(chunk: Input): void {
    if (!this.input.writeSmall(chunk)) this.input.write(chunk, true);
    keepSpareStack(this.plan, this.context.root, this.input.bytes);
  }

  /** Gives up the matches that are ready, even after a fault. A parser that collects has none to give. */
  take(): unknown[] {
    return this.context.collected === null ? this.context.take() : [];
  }

  /** What `decode` returns, once the input has ended. */
  result(): unknown {
    return this.context.result();
  }

  /** Sends the events of a plan that builds nothing to a listener. Call it before the first write. */
  listen(listener: Listener, takePiece?: TakePiece, copyReader?: KernelReader | null): void {
    this.cursor.kernelReader = copyReader ?? null;
    this.context.events = this.cursor.listener = listener;
    this.cursor.takePiece = takePiece ?? null;
  }

  /** Adds a part that most calls do without, and so need not have in their bundle. Call it before the first write. */
  attach<Part>(Part: new (cursor: Cursor, documents: Documents) => Part): Part {
    return new Part(this.cursor, this.documents);
  }

  setOrigin(origin: Origin | undefined): void {
    this.context.origin = origin;
  }

  /** Reports a fault in what the text was made from, at the current value. */
  fail(fault: Fault): never {
    return this.context.fail(fault, this.path());
  }

  /** Reports a fault that the source found in its own bytes, at the end of the text so far. */
  failAfterInput(fault: Fault): never {
    return this.input.failAfterInput(fault);
  }

  /** The way to the innermost open container or, with `isInside`, to its current value. */
  path(isInside: boolean = this.cursor.isInsideValue): Steps {
    return this.context.path(isInside);
  }

  get settings(): Settings {
    return this.plan.settings;
  }

  /** Bytes written so far. Text counts as UTF-8. */
  get bytes(): number {
    return this.input.bytes;
  }

  get matches(): number {
    return this.context.matches;
  }

  /** The input has said that it is over, so its source can be released. */
  get isDone(): boolean {
    return this.cursor.framing.isDone === true;
  }

  /** How many containers are open. */
  get depth(): number {
    return this.context.frame.depth;
  }

  /** Whether the current document may yet be dropped. */
  get isHolding(): boolean {
    return this.context.isHolding;
  }

  /** A live view of the current token, for a listener. */
  get token(): TokenView {
    return this.cursor;
  }
}
