// Times the stream and JSON.parse on equal terms: from the same bytes in memory, in turns, and once both are warm.
import { type Comparison, MIN_TIMED_BYTES, messageOf, type Query, type Task, type Tasks } from "../messages.ts";
import { Content, headOf } from "./content.ts";
import { compileStream } from "./items.ts";
import { visible } from "./preview.ts";

/** Past this, the values of a dense file can fill a tab's heap, so the user is asked first. */
const MAX_SAFE_BYTES = 128 * 2 ** 20;

/** The JIT needs time to compile hot code, and a new decoder starts without its WebAssembly kernel. */
const WARM_UP_MILLISECONDS = 400;
const TIMED_MILLISECONDS = 600;
const MIN_TIMED_RUNS = 3;

/** The browser's clock is coarse, so a small input is read several times in one run. */
const MIN_RUN_BYTES = 2_000_000;

/** This takes no memory, because the engine builds the string as a rope. */
function fitsInString(length: number): boolean {
  try {
    return " ".repeat(length).length === length;
  } catch {
    return false;
  }
}

/** Counts characters, since a text may have far fewer of them than bytes. */
async function isTooLong(blob: Blob, decoder: TextDecoder): Promise<boolean> {
  let length = 0;
  for await (const chunk of new Content(blob)) {
    length += decoder.decode(chunk, { stream: true }).length;
    if (!fitsInString(length)) return true;
  }
  decoder.decode();
  return false;
}

async function readWhole(blob: Blob, length: number): Promise<Uint8Array> {
  const whole = new Uint8Array(length);
  const content = new Content(blob);
  for await (const chunk of content) whole.set(chunk, content.bytes - chunk.length);
  return whole;
}

function parse(text: string, { format }: Query["options"]): void {
  if (format !== "ndjson") JSON.parse(text);
  else for (const line of text.split("\n")) if (line.trim() !== "") JSON.parse(line);
}

/** Runs the rivals in turns. Gives the milliseconds that each took for one read, in each run. */
async function race(rivals: (() => unknown)[], reads: number, minRuns: number, milliseconds: number) {
  const times = rivals.map((): number[] => []);
  for (const end = performance.now() + milliseconds; times[0].length < minRuns || performance.now() < end; ) {
    for (const [index, rival] of rivals.entries()) {
      const started = performance.now();
      for (let read = 0; read < reads; read++) await rival();
      times[index].push((performance.now() - started) / reads);
    }
  }
  return times;
}

const median = (times: number[]): number => times.toSorted((one, other) => one - other)[times.length >> 1];

async function measure(input: Tasks["compare"]["input"]): Promise<Comparison> {
  const { blob, options, bytes, isForced } = input;
  if (bytes < MIN_TIMED_BYTES) return { native: "tooSmall" };
  const decoder = new TextDecoder((await headOf(blob)).encoding);
  if (!fitsInString(bytes) && (await isTooLong(blob, decoder))) {
    return { native: { refusal: "Its text is longer than the longest string that this browser holds." } };
  }
  if (bytes > MAX_SAFE_BYTES && !isForced) return { native: "risky" };

  const whole = await readWhole(blob, bytes);
  const parseWhole = () => parse(decoder.decode(whole), options);
  const itemsOf = compileStream(input);
  async function stream(): Promise<void> {
    for await (const _batch of itemsOf(whole).batches());
  }
  let refusal: string | undefined;
  try {
    parseWhole();
  } catch (error) {
    refusal = visible(messageOf(error));
  }

  const rivals = refusal === undefined ? [stream, parseWhole] : [stream];
  const reads = Math.ceil(MIN_RUN_BYTES / bytes);
  await race(rivals, reads, 1, WARM_UP_MILLISECONDS);
  const times = await race(rivals, reads, MIN_TIMED_RUNS, TIMED_MILLISECONDS);
  const [ours, native] = times.map((each) => ({ bytes, milliseconds: median(each) }));
  return { ours, native: refusal === undefined ? native : { refusal }, runs: times[0].length };
}

export const compare: Task<"compare"> = async (input) => ({ result: await measure(input) });
