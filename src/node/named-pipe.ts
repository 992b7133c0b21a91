import { constants, openSync, type PathLike } from "node:fs";
import { stat } from "node:fs/promises";
import { Socket } from "node:net";
import type { Readable } from "node:stream";

/** On other platforms, polling may report EOF for a FIFO that has no writer yet, or miss the real EOF. */
const canWatchPipes = (): boolean =>
  process.platform === "linux" && !["bun", "deno"].some((runtime) => Object.hasOwn(process.versions, runtime));

/**
 * Opens a FIFO as a stream, and gives nothing for any other path. Opened as a file, it would block a thread until its
 * writer acts, and nothing could stop that wait.
 */
export async function openNamedPipe(path: PathLike): Promise<Readable | undefined> {
  const stats = canWatchPipes() ? await stat(path).catch(() => undefined) : undefined;
  if (!stats?.isFIFO()) return undefined;
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), readable: true, writable: false });
}
