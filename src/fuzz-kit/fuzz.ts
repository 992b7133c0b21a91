import * as fc from "fast-check";
import { DecodeError, describeValue, printable, throwIfAborted } from "../errors.js";
import { defineProperty, isError, propertiesOf } from "../objects.js";
import { checkNames, rejectOption } from "../options/checks.js";
import { watchBuiltIns } from "./built-ins.js";
import { showBytes, toUtf8 } from "./bytes.js";
import { DOCUMENT_OPTIONS, type DocumentOptions, documentFor } from "./documents.js";
import { hostile } from "./hostile.js";

/** The options of {@link fuzz}. Those of the decoder say what the target expects, so that inputs get deep into it. */
export interface FuzzOptions extends DocumentOptions {
  /** How many inputs to try. Default 1,000. */
  runs?: number | undefined;
  /** The same seed gives the same inputs. Default: a random one. */
  seed?: number | undefined;
}

/** What {@link fuzz} rejects with when an input breaks the target. `cause` is what the target threw, if it did. */
export class FuzzError extends Error {
  /** The input, made as small as it would go. */
  readonly input: Uint8Array;
  /** Repeats the search, as the option `seed`. */
  readonly seed: number;

  constructor(failure: Error, input: Uint8Array, seed: number, run: number) {
    const text = printable(showBytes(input), 300);
    super(
      `${failure.message}\nShrunk input (${input.length} bytes): ${text}\nFound in run ${run}. Repeat it with seed: ${seed}.`,
      Object.hasOwn(failure, "cause") ? { cause: failure.cause } : undefined,
    );
    this.input = input;
    this.seed = seed;
  }
}
defineProperty(FuzzError.prototype, "name", { value: "FuzzError", writable: true, configurable: true });

type Target = (bytes: Uint8Array<ArrayBuffer>) => unknown;

async function attempt(target: Target, input: Uint8Array): Promise<void> {
  const restore = watchBuiltIns();
  let thrown: ErrorOptions | undefined;
  try {
    await target(input.slice());
  } catch (cause) {
    if (!(cause instanceof DecodeError)) thrown = { cause };
  }
  const changed = restore();
  if (changed.length > 0) throw new Error(`The target changed ${printable(changed.join(", "), 200)}.`, thrown);
  if (thrown === undefined) return;
  const { cause } = thrown;
  const what = isError(cause) ? printable(`${cause.name}: ${cause.message}`, 300) : describeValue(cause);
  throw new Error(`The target threw ${what}`, thrown);
}

/**
 * Feeds fitting and hostile inputs to a sync or async function, one at a time. Rejects with a {@link FuzzError} if
 * it throws anything but a `DecodeError`, or changes `Object.prototype`, which is then put back.
 */
export async function fuzz(target: Target, options: FuzzOptions = {}): Promise<void> {
  if (typeof target !== "function") throw new TypeError(`fuzz() takes a function, not ${describeValue(target)}.`);
  checkNames(options, [...DOCUMENT_OPTIONS, "runs", "seed"]);
  const { runs = 1000, seed = Math.floor(Math.random() * 2 ** 31) } = propertiesOf(options, ["runs", "seed"]);
  const reading = propertiesOf(options, DOCUMENT_OPTIONS as (keyof FuzzOptions)[]);
  if (!Number.isSafeInteger(runs) || runs < 1) rejectOption("runs", "a whole number above 0", runs);
  if (!Number.isSafeInteger(seed)) rejectOption("seed", "a whole number", seed);

  const inputs = fc
    .oneof(documentFor(reading.as, reading), { arbitrary: hostile(reading.as, reading), weight: 3 })
    .map((input) => (typeof input === "string" ? toUtf8(input) : input));
  const property = fc.asyncProperty(inputs, (input) => {
    throwIfAborted(reading.signal);
    return attempt(target, input);
  });
  const outcome = await fc.check(property, { numRuns: runs, seed });
  throwIfAborted(reading.signal);
  if (outcome.counterexample !== null) {
    throw new FuzzError(outcome.errorInstance as Error, outcome.counterexample[0], seed, outcome.numRuns);
  }
  if (outcome.failed) throw new Error(fc.defaultReportMessage(outcome));
}
