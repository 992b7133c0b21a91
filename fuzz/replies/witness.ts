// One side of the differential test: a decoder, and a record of all its observable behaviour.
import type { Decoder, Options, RekeyOptions } from "decant-json";
import type { Step } from "../cases/case.ts";
import type { Hook } from "../cases/hooks.ts";
import { type Chunk, inputOf } from "../cases/notation.ts";
import { realOptions } from "../cases/options.ts";
import { decant } from "../library.ts";
import { attempt, render } from "../outcome.ts";
import { CALLS, type CallOutcome, lend, rekeyOptions, rekeyWith } from "../ways.ts";
import type { Interruption, ReplyHistory, ReplyWay } from "./histories.ts";

const MAX_INTERRUPTIONS = 3;

/** Every snapshot is noted of an input with up to so many chunks, none of which the library would slice further. */
const MAX_SNAPSHOTS = 30;
const MAX_SNAPSHOT_CHUNK = 2000;

const SHORT_TEXT = '[{"row_id":1.5,"in_hook":"é\\n語 and more than one lane"},{"row_id":2,"in_hook":"plain"}]';
const LONG_TEXT = `[${`${SHORT_TEXT},`.repeat(900)}0]`;

let rekeyers = 0;

export class Witness {
  readonly #given: ReplyHistory;
  readonly #codegen: boolean;
  #decoder: Decoder<Options> | undefined;
  #rekeying: RekeyOptions | undefined;
  #log: string[] = [];
  #calls = 0;
  #interruptions = 0;
  #isInterrupted = false;

  constructor(given: ReplyHistory, codegen: boolean) {
    this.#given = given;
    this.#codegen = codegen;
  }

  /** The outcome of a step, and in order each call of the user's code and each error that was passed over. */
  async take(
    { way = "decode" }: Step<ReplyWay>,
    chunks: readonly Chunk[],
  ): Promise<{ outcome: CallOutcome; log: string[] }> {
    this.#interruptions = 0;
    const outcome = await this.#call(way, chunks);
    return { outcome, log: this.#log.splice(0) };
  }

  #call(way: ReplyWay, chunks: readonly Chunk[]): Promise<CallOutcome> {
    const options = { ...this.#given.options, codegen: this.#codegen };
    if (way === "rekey") {
      // Plain options share a plan between streams. A limit that rekeying ignores keeps it from other cases.
      this.#rekeying ??= { ...rekeyOptions({ ...options, limits: { ...options.limits, newTokens: ++rekeyers } }) };
      return rekeyWith(chunks, this.#rekeying);
    }
    this.#decoder ??= decant.decoder(realOptions(options, { log: (line) => this.#log.push(line), hook: this.#hook }));
    const decoder = this.#decoder;
    const isShort = chunks.length <= MAX_SNAPSHOTS && chunks.every(({ length }) => length <= MAX_SNAPSHOT_CHUNK);
    if (way !== "decodePartial" || !isShort) return CALLS[way](decoder, chunks);
    return attempt(async () => {
      let last: unknown;
      for await (last of decoder.decodePartial(lend(chunks))) this.#log.push(`snapshot ${render(last)}`);
      return last;
    });
  }

  readonly #hook: Hook = (name, label, value) => {
    // Compiling makes one instance of each class.
    if (this.#decoder === undefined) return;
    const { throwsEvery = 0, decodesEvery = 0, interruption = "short" } = this.#given;
    const call = ++this.#calls;
    this.#log.push(`${name}${label} ${render(value)}`);
    if (call % decodesEvery === 0 && !this.#isInterrupted && this.#interruptions++ < MAX_INTERRUPTIONS) {
      this.#isInterrupted = true;
      try {
        this.#log.push(`decoded ${render(this.#interrupt(interruption, this.#decoder))}`);
      } finally {
        this.#isInterrupted = false;
      }
    }
    if (call % throwsEvery === 0) throw new Error(`Call ${call} is refused`);
  };

  #interrupt(interruption: Interruption, own: Decoder<Options>): unknown {
    const codegen = this.#codegen;
    const fresh = (text: string) => decant.decode(text, realOptions({ keys: "camel", codegen }));
    if (interruption === "many") return Array.from({ length: 80 }, () => fresh(SHORT_TEXT));
    if (interruption === "own") return own.decode(inputOf(this.#given.history?.[0] ?? { text: "" }));
    return fresh(interruption === "long" ? LONG_TEXT : SHORT_TEXT);
  }
}
