import { DecodeError, type ItemStream } from "decant-json";
import { messageOf, type Progress, type Row, type Task } from "../messages.ts";
import { Content } from "./content.ts";
import { describeFault } from "./fault.ts";
import { compileStream } from "./items.ts";
import { indented, preview } from "./preview.ts";

const FIRST_LISTED = 100;
const LATEST_LISTED = 10;
const REPORT_MILLISECONDS = 100;

/** Counts every item, and keeps only the first and the latest few. */
class Tally {
  count = 0;
  mismatches = 0;
  #first: Row[] = [];
  #latest: unknown[] = [];
  #started = performance.now();

  add(values: readonly unknown[]): void {
    const listed = Math.max(Math.min(FIRST_LISTED - this.count, values.length), 0);
    for (let index = 0; index < listed; index++) this.#first.push(toRow(values[index], this.count + index, true));
    const others = values.slice(Math.max(listed, values.length - LATEST_LISTED));
    this.#latest = [...this.#latest, ...others].slice(-LATEST_LISTED);
    this.count += values.length;
  }

  /** Each of the first items is in one report only. The latest ones keep changing, so they open only at the end. */
  report({ bytes, share }: Pick<Content, "bytes" | "share">, isLast = true): Progress {
    const { count, mismatches } = this;
    const milliseconds = performance.now() - this.#started;
    const latest = this.#latest.map((value, index, all) => toRow(value, count - all.length + index, isLast));
    return { bytes, share, count, mismatches, milliseconds, first: this.#first.splice(0), latest };
  }
}

function toRow(value: unknown, index: number, canOpen: boolean): Row {
  const text = preview(value);
  const whole = canOpen ? indented(value) : text;
  return { number: index + 1, text, indented: whole === text ? undefined : whole };
}

/** Streams the items at a path, and reports its progress a few times a second. */
export const decode: Task<"decode"> = async (query, report) => {
  const { blob, controls } = query;
  const tally = new Tally();
  const content = new Content(blob);

  // By chunk and not by item, since a path may match nothing for a gigabyte.
  async function* reportedChunks(): AsyncGenerator<Uint8Array> {
    let due = 0;
    for await (const chunk of content) {
      yield chunk;
      if (performance.now() < due) continue;
      report(tally.report(content, false));
      due = performance.now() + REPORT_MILLISECONDS;
    }
  }

  let items: ItemStream;
  try {
    items = compileStream(query, () => tally.mismatches++)(reportedChunks());
  } catch (error) {
    return {
      fault: { title: "The path is not valid", message: messageOf(error).replace(/^The option "at"[^.:]*[.:] /, "") },
    };
  }
  try {
    for await (const batch of items.batches()) tally.add(batch);
    return { result: tally.report(content) };
  } catch (error) {
    const bytes = Math.min((error instanceof DecodeError && error.offset) || Infinity, content.bytes);
    // A rate would mostly measure the start-up, since a stream that fails is never timed again.
    const result = { ...tally.report({ bytes, share: content.share }), milliseconds: 0 };
    return { result, fault: await describeFault(error, blob, controls) };
  }
};
