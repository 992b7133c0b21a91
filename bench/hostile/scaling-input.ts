// An input of the scaling cases, and how it is decoded.
import { DecodeError, decoder, type Options } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.ts";

export interface ScalingInput {
  text: string;
  options?: Options;
  /** The size of the chunks in which it arrives, unless it is whole. */
  chunkBytes?: number;
  /** Reads the chunks with `decodePartial`, whose last snapshot is the value. */
  isPartial?: true;
  /** The right outcome, unless that is what `JSON.parse` gives. */
  expected?: Outcome;
}

interface Outcome {
  value?: unknown;
  /** How many errors `onError` got, if the options have it. */
  skipped?: number;
  /** The code of the error that was thrown, and the number of its issues if there are several. */
  code?: string;
  issues?: number;
}

async function lastOf(snapshots: AsyncIterable<unknown>): Promise<unknown> {
  let last: unknown;
  for await (last of snapshots);
  return last;
}

/** Gives a function that decodes the input's bytes with a reused decoder, and tells how that ended. */
export function readerOf(
  { options, chunkBytes, isPartial, expected }: ScalingInput,
  bytes: Uint8Array,
  codegen: boolean,
): () => Promise<Outcome> {
  const reused = decoder<Options>({ ...options, codegen });
  const chunks = chunkBytes && inChunks(bytes, chunkBytes);
  return async () => {
    let skipped = 0;
    const call = expected?.skipped ? { onError: () => void skipped++ } : undefined;
    try {
      if (chunks && isPartial) return { value: await lastOf(reused.decodePartial(chunks)) };
      const value = chunks ? await reused.decodeAsync(chunks, call) : reused.decode(bytes, call);
      return call ? { value, skipped } : { value };
    } catch (error) {
      if (!(error instanceof DecodeError && expected?.code)) throw error;
      return { code: error.code, issues: expected.issues && error.issues.length };
    }
  };
}
