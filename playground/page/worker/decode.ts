import { DecodeError, decodeEach, type ItemStream } from "decant-json";
import { type Fault, type Input, messageOf, type Progress, type Report, type Row } from "../messages.ts";
import { excerptAt } from "./excerpt.ts";
import { preview } from "./preview.ts";

const FIRST_LISTED = 100;
const LATEST_LISTED = 10;
const REPORT_MILLISECONDS = 100;

/** One item is built whole, and a worker that runs out of memory takes the tab with it. */
const limits = { valueBytes: 128 * 2 ** 20 };

/** Counts every item, and keeps only the first and the latest few. */
class Tally {
  bytes = 0;
  count = 0;
  #first: Row[] = [];
  #latest: unknown[] = [];
  #started = performance.now();

  add(values: readonly unknown[]): void {
    const listed = Math.max(Math.min(FIRST_LISTED - this.count, values.length), 0);
    for (let index = 0; index < listed; index++) this.#first.push(toRow(values[index], this.count + index));
    const others = values.slice(Math.max(listed, values.length - LATEST_LISTED));
    this.#latest = [...this.#latest, ...others].slice(-LATEST_LISTED);
    this.count += values.length;
  }

  /** Each of the first items is in one report only. */
  report(): Progress {
    const { bytes, count } = this;
    const milliseconds = performance.now() - this.#started;
    const latest = this.#latest.map((value, index, all) => toRow(value, count - all.length + index));
    return { bytes, count, milliseconds, first: this.#first.splice(0), latest };
  }
}

const toRow = (value: unknown, index: number): Row => ({ number: index + 1, text: preview(value) });

async function describeFault(error: DecodeError, blob: Blob): Promise<Fault> {
  const { code, line, column, offset = 0, limit } = error;
  const message =
    limit === "valueBytes"
      ? `The playground builds items of up to ${limits.valueBytes / 2 ** 20} MiB. Choose a path to smaller ones.`
      : error.message;
  return { title: `${code} at line ${line}, column ${column}`, message, excerpt: await excerptAt(blob, offset) };
}

/** Streams the items of `blob`, and reports its progress a few times a second. */
export async function decode({ blob, options }: Input, report: (report: Report) => void): Promise<Report> {
  const tally = new Tally();
  let reported = -Infinity;
  const onProgress = ({ bytes }: { bytes: number }) => {
    tally.bytes = bytes;
    if (performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    report({ progress: tally.report() });
  };

  let items: ItemStream;
  try {
    items = decodeEach(blob, { ...options, limits, onProgress });
  } catch (error) {
    return { fault: { title: "An option is not valid", message: messageOf(error) } };
  }
  try {
    for await (const batch of items.batches()) tally.add(batch);
    return { progress: tally.report() };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    // The slice that failed has reported no progress.
    tally.bytes = Math.max(tally.bytes, Math.min(error.offset ?? 0, blob.size));
    return { progress: tally.report(), fault: await describeFault(error, blob) };
  }
}
