import { once } from "node:events";
import { writeSync } from "node:fs";
import type { Transform } from "node:stream";
import { finished } from "node:stream/promises";
import { isatty } from "node:tty";
import { compressorFor } from "../../node/compressor.js";
import { openOutputFile } from "../../node/output-file.js";
import { Failure, fileFailure, messageOf } from "../messages/failure.js";

/** The name that stands for standard input or output. */
export const STANDARD = "-";

/** Where the output goes. Writing blocks, so only a compressor can fall behind. */
export interface Destination {
  readonly isTerminal: boolean;
  write(bytes: Uint8Array): void;
  /** Gives a promise if the input has to wait. */
  backpressure(): Promise<unknown> | undefined;
  /** Called on success only. Otherwise the temporary file is removed when the process ends. */
  commit(): Promise<void>;
}

/** The reader closed the pipe (EPIPE), as `head` does. */
export class ClosedPipe extends Error {}

/** The most output that may be queued for the compressor, which runs in another thread. */
const MAX_QUEUED_BYTES = 2 << 20;

const RETRY_MS = 1;
const sleepCell = new Int32Array(new SharedArrayBuffer(4));

/** Writes all the bytes, also to a pipe that some process has made non-blocking. */
function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new ClosedPipe();
      if (code !== "EAGAIN") throw error;
      Atomics.wait(sleepCell, 0, 0, RETRY_MS);
    }
  }
}

/** Writes a message to standard error. */
export function warn(message: string): void {
  try {
    if (isatty(2)) process.stderr.write(`${message}\n`);
    else writeFully(2, Buffer.from(`${message}\n`));
  } catch {
    // There is nowhere left to say so, and the exit status still tells how the work went.
  }
}

function failureOf(path: string, error: unknown): Error {
  if (error instanceof ClosedPipe || error instanceof Failure) return error;
  return fileFailure("write", path === STANDARD ? "standard output" : path, error);
}

function destinationOver(descriptor: number, path: string, commit: () => Promise<void>): Destination {
  const isTerminal = isatty(descriptor);
  return {
    isTerminal,
    write(bytes) {
      try {
        // A Windows console shows UTF-8 only through Node's own stream.
        if (isTerminal && descriptor === 1) process.stdout.write(bytes.slice());
        else writeFully(descriptor, bytes);
      } catch (error) {
        throw failureOf(path, error);
      }
    },
    backpressure: () => undefined,
    commit: () => commit().catch((error) => Promise.reject(failureOf(path, error))),
  };
}

function compressed(file: Destination, compressor: Transform, path: string): Destination {
  const fail = (error: unknown): Promise<never> => Promise.reject(failureOf(path, error));
  const done = finished(compressor).catch(fail);
  // A failure is reported when the command next waits.
  done.catch(() => {});
  compressor.on("data", (chunk: Buffer) => {
    try {
      file.write(chunk);
    } catch (error) {
      compressor.destroy(error as Error);
    }
  });
  return {
    isTerminal: false,
    write: (bytes) => void compressor.write(Buffer.from(bytes)),
    backpressure() {
      if (compressor.destroyed) return done;
      return compressor.writableLength > MAX_QUEUED_BYTES ? once(compressor, "drain").catch(fail) : undefined;
    },
    async commit() {
      compressor.end();
      await done;
      await file.commit();
    },
  };
}

export const standardOutput = (): Destination => destinationOver(1, STANDARD, async () => {});

export async function openDestination(path: string): Promise<Destination> {
  if (path === STANDARD) return standardOutput();
  let compressor: Transform | undefined;
  try {
    compressor = compressorFor(path);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
  const opened = await openOutputFile(path).catch((error) => Promise.reject(failureOf(path, error)));
  const file = destinationOver(opened.descriptor, path, () => opened.commit());
  return compressor ? compressed(file, compressor, path) : file;
}
