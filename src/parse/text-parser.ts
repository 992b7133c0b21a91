import type { Fault } from "../errors.js";
import type { Plan } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import type { CallOptions, Input } from "../options/types.js";
import { NO_BYTES } from "../scan/byte-list.js";
import { Capacity } from "../scan/memory-map.js";
import type { DecodeState } from "../state/decode-state.js";
import type { Origin } from "../state/origin.js";
import type { Steps } from "../state/stack.js";
import type { Cursor, KernelDriver, Listener, TakePiece, TokenView } from "./cursor.js";
import { Documents } from "./documents.js";
import { ChunkedInput, type Utf8Tap } from "./input/chunked-input.js";

/** The entry point for text that comes in chunks: `write` it, `end` it, and `take` its matches or ask for the `result`. */
export class TextParser {
  /** The maximum that `writeSlice` reads at a time, which bounds a batch of matches. */
  sliceLength: number = Capacity.Slice;
  private readonly context: DecodeState;
  private readonly cursor: Cursor;
  private readonly documents: Documents;
  private readonly input: ChunkedInput;

  /** A parser that collects keeps its matches for `result`. One that streams gives them up to `take`. */
  constructor(plan: Plan, mode: "collect" | "stream", onError?: CallOptions["onError"], tap?: Utf8Tap) {
    this.documents = new Documents(plan, onError, mode === "stream");
    this.context = this.documents.context;
    this.cursor = this.documents.cursor;
    this.input = new ChunkedInput(this.documents, tap);
  }

  /** Reads a chunk, which the caller may then reuse. */
  write(chunk: Input): void {
    this.input.write(chunk, false);
  }

  /** Reads a slice of a chunk, from an index on. Returns the index to go on from, or -1 after the last part. */
  writeSlice(chunk: Input, from: number): number {
    return this.input.writeSlice(chunk, from, this.sliceLength);
  }

  /** Checks that the input may end here. */
  end(): void {
    this.input.write(NO_BYTES, true);
  }

  /** Removes and returns the matches that are ready, even after a fault. A parser that collects has none to give. */
  take(): unknown[] {
    return this.context.collects ? [] : this.context.results.takeReady();
  }

  /** What `decode` returns, once the input has ended. */
  result(): unknown {
    return this.context.result();
  }

  /** Sends the events of a plan that builds nothing to a listener. Call it before the first write. */
  listen(listener: Listener, takePiece?: TakePiece, copyDriver?: KernelDriver | null): void {
    this.cursor.kernelDriver = copyDriver ?? null;
    this.context.events = this.cursor.listener = listener;
    this.cursor.takePiece = takePiece ?? null;
  }

  /**
   * Attaches an optional component. The caller passes its class, so other bundles can omit it. Call it before the first
   * write.
   */
  attach<Part>(Part: new (cursor: Cursor, documents: Documents) => Part): Part {
    return new Part(this.cursor, this.documents);
  }

  setOrigin(origin: Origin | undefined): void {
    this.context.origin = origin;
  }

  /** Throws a fault that a listener or the producer of the text found, at the current value. */
  fail(fault: Fault): never {
    return this.context.fail(fault, this.path());
  }

  /** Reports a fault that the source found in its own bytes, at the end of the text so far. */
  failAfterInput(fault: Fault): never {
    return this.input.failAfterInput(fault);
  }

  /** The path to the innermost open container or, with `isInside`, to its current value. */
  path(isInside: boolean = this.cursor.isInsideValue): Steps {
    return this.context.stack.path(isInside);
  }

  get settings(): Settings {
    return this.context.settings;
  }

  /** Bytes written so far. Text counts as UTF-8. */
  get bytes(): number {
    return this.input.bytes;
  }

  get matches(): number {
    return this.context.results.total;
  }

  /** The input has had an end marker, such as `[DONE]`, so its source can be released. */
  get isDone(): boolean {
    return this.cursor.framing.isDone;
  }

  /** How many containers are open. */
  get depth(): number {
    return this.context.stack.top.depth;
  }

  /** Whether the current document may yet be dropped. */
  get isHolding(): boolean {
    return this.context.results.isHolding;
  }

  /** A live view of the current token, for a listener. */
  get token(): TokenView {
    return this.cursor;
  }
}
