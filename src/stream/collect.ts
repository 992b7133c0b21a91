import type { Plan } from "../model/model.js";
import type { CallOptions, Input } from "../options/types.js";
import { TextParser } from "../parse/text-parser.js";
import { decodeWhole } from "../parse/whole-text.js";
import type { Chunks } from "./chunks.js";
import { Drain, reasonOf } from "./drain.js";

/** Past this, setting up a chunked parser costs less than joining the chunks. */
const MAX_WHOLE_BYTES = 64 * 1024;

/** Reads a source to its end, and gives what `decode` would. A small input that arrives at once is decoded in one go. */
export function collect(plan: Plan, chunks: Chunks, call: CallOptions): Promise<unknown> {
  const { signal } = call;
  if (call.onProgress !== undefined || signal?.aborted) return collectChunks(plan, chunks, call);
  const whole = chunks.readWhole(Math.min(MAX_WHOLE_BYTES, plan.settings.limits.totalBytes));
  if (whole === undefined) return collectChunks(plan, chunks, call);
  if (signal !== undefined) return collectUnlessAborted(plan, chunks, call, signal, whole);
  return Promise.resolve(whole).then((input) =>
    input === undefined ? collectChunks(plan, chunks, call) : decodeWhole(plan, input, call, chunks.origin),
  );
}

async function collectUnlessAborted(
  plan: Plan,
  chunks: Chunks,
  call: CallOptions,
  signal: AbortSignal,
  whole: Input | Promise<Input | undefined>,
): Promise<unknown> {
  const release = (): unknown => chunks.release(signal.reason);
  // The source itself may have aborted the call, from inside its first read.
  if (signal.aborted) release();
  signal.addEventListener("abort", release);
  const input = await whole;
  signal.removeEventListener("abort", release);
  if (signal.aborted) throw reasonOf(signal);
  if (input === undefined) return collectChunks(plan, chunks, call);
  const result = decodeWhole(plan, input, call, chunks.origin);
  // A hook may have aborted the call during decoding.
  if (signal.aborted) throw reasonOf(signal);
  return result;
}

async function collectChunks(plan: Plan, chunks: Chunks, call: CallOptions): Promise<unknown> {
  const parser = new TextParser(plan, "collect", call.onError);
  // A parser that collects has no output, so the first read is the last.
  await new Drain(chunks, parser, call).read();
  return parser.result();
}
