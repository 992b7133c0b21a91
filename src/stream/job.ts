// What a stream does with its input, whichever kind of stream it is.
import { Rekeyer } from "../decode/rekey.js";
import { Envelopes } from "../parse/envelopes.js";
import { Intake } from "../parse/intake.js";
import { Preview } from "../parse/preview.js";
import { Run } from "../parse/run.js";
import { NOTHING, type Plan } from "../plan/model.js";
import type { CallOptions, RekeyOptions } from "../plan/options.js";

/** Work that input is pushed into and output is taken from. */
export interface Job<Output = unknown> {
  readonly intake: Pick<Intake, "write" | "end" | "bytes"> & { readonly run?: Run };
  /** Values matched so far. */
  readonly items: number;
  /** Where there are many envelopes: whoever hands the output to the program must tell it. */
  readonly envelopes?: Envelopes | null;
  /** A job that has this takes objects, each whole, in place of input. */
  writeObject?(value: unknown): void;
  /** Gives up the output that is ready. It is also called after a fault. */
  take(): Output[];
  /** Called when all of a chunk, or the end of the input, has been written without a fault. */
  afterChunk?(isEnd: boolean): void;
}

/** Decodes, and gives no output: the run holds the result. */
export class WholeJob implements Job {
  readonly run: Run;
  readonly intake: Intake;

  constructor(plan: Plan, call: CallOptions, isStream = false) {
    this.run = new Run(plan, call.onError, isStream);
    this.intake = new Intake(this.run);
  }

  get items(): number {
    return this.run.matches;
  }

  take(): unknown[] {
    return [];
  }
}

/** Gives each match. */
export class EachJob extends WholeJob {
  readonly envelopes: Envelopes | null = null;

  constructor(plan: Plan, call: CallOptions) {
    super(plan, call, true);
    if (plan.settings.envelope === false) return;
    const preview = new Preview(this.run);
    this.run.envelopes = new Envelopes(() => preview.openEnvelope());
    if (plan.settings.format !== "json") this.envelopes = this.run.envelopes;
  }

  get envelope(): unknown {
    return this.run.envelopes?.current;
  }

  override take(): unknown[] {
    return this.run.take();
  }
}

/** Gives the value so far after each chunk. */
export class PartialJob extends WholeJob {
  private readonly preview = new Preview(this.run);
  private snapshots: unknown[] = [];
  /** How many finished matches the last snapshot had, or -1 if it had more than those. */
  private shown = -1;

  constructor(plan: Plan, call: CallOptions) {
    super(plan, call);
    this.preview.followStrings();
  }

  afterChunk(isEnd: boolean): void {
    const { run } = this;
    const finished = run.holdsLines ? run.settled : run.matches;
    if (isEnd && finished === this.shown) return;
    const snapshot = isEnd ? run.result() : this.preview.result();
    if (snapshot === NOTHING) return;
    this.shown = run.match === null ? finished : -1;
    this.snapshots.push(snapshot);
  }

  override take(): unknown[] {
    return this.snapshots.splice(0);
  }
}

/** Gives the input's bytes with the keys converted. */
export function rekeyJob(options: RekeyOptions | undefined): Job<Uint8Array<ArrayBuffer>> {
  const rekeyer = new Rekeyer(options);
  return {
    intake: rekeyer.intake,
    items: 0,
    take() {
      const output = rekeyer.take();
      return output.length > 0 ? [output] : [];
    },
  };
}
