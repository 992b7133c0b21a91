import { Rekeyer } from "../decode/rekey.js";
import type { Fault } from "../errors.js";
import { MISSING } from "../model/no-value.js";
import { defineProperty } from "../objects.js";
import type { Input, RekeyOptions } from "../options/types.js";
import { Preview } from "../parse/outputs/preview.js";
import type { TextParser } from "../parse/text-parser.js";
import type { Origin } from "../state/origin.js";

/** What chunks are written to and output is taken from. A `TextParser` is a sink of its matches. */
export interface Sink<Output = unknown> {
  /** For `onProgress`. */
  readonly bytes: number;
  readonly matches: number;
  /** The input had an end marker, such as `[DONE]`. The caller must end the sink and release the source. */
  readonly isDone: boolean;
  /** Takes a few milliseconds' worth of a chunk, from an index on. Returns where to go on, or -1 after the last part. */
  writeSlice(chunk: Input, from: number): number;
  end(): void;
  /** Removes and returns the output that is ready. It is also called after a fault. */
  take(): Output[];
  failAfterInput?(fault: Fault): never;
}

/** A sink that a source can be drained into: it also turns the source's faults into errors. */
export interface TextSink<Output = unknown> extends Sink<Output> {
  setOrigin(origin: Origin | undefined): void;
  failAfterInput(fault: Fault): never;
}

/** A sink that writes to a parser, but gives other output than its matches. */
export function sinkOver<Output>(
  parser: TextParser,
  take: () => Output[],
  /** Called when all of a chunk, or the end of the input, has been written without a fault. */
  afterChunk?: (isEnd: boolean) => void,
): TextSink<Output> {
  return {
    get bytes() {
      return parser.bytes;
    },
    get matches() {
      return parser.matches;
    },
    get isDone() {
      return parser.isDone;
    },
    writeSlice(chunk, from) {
      const next = parser.writeSlice(chunk, from);
      if (next < 0) afterChunk?.(false);
      return next;
    },
    end() {
      parser.end();
      afterChunk?.(true);
    },
    take,
    setOrigin: (origin) => parser.setOrigin(origin),
    failAfterInput: (fault) => parser.failAfterInput(fault),
  };
}

/** Gives the value so far after each chunk. */
export function snapshotSink(parser: TextParser): TextSink {
  const preview = parser.attach(Preview);
  const snapshots: unknown[] = [];
  function afterChunk(isEnd: boolean): void {
    const snapshot = preview.snapshot(isEnd);
    if (snapshot !== MISSING) snapshots.push(snapshot);
  }
  return sinkOver(parser, () => snapshots.splice(0), afterChunk);
}

/** Gives the input's bytes with the keys converted. It copies to the source's end, even past a `[DONE]`. */
export function rekeySink(options: RekeyOptions | undefined): Sink<Uint8Array<ArrayBuffer>> {
  const rekeyer = new Rekeyer(options);
  const sink = sinkOver(rekeyer.parser, () => [rekeyer.take()].filter((output) => output.length > 0));
  return defineProperty(sink, "isDone", { value: false });
}
