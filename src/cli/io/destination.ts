import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isatty } from "node:tty";
import { STANDARD } from "../args/arguments.js";
import { fileFailure } from "../messages/failure.js";

/** Where the output goes. Writing blocks, which is all the backpressure that the command needs. */
export interface Destination {
  readonly isTerminal: boolean;
  write(bytes: Uint8Array): void;
  /** Called on success only. */
  commit(): void;
}

/** The reader has gone, as `head` does when it has had enough. */
export class ClosedPipe extends Error {}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const PERMISSIONS = 0o7777;
const NAP_MS = 1;
const napCell = new Int32Array(new SharedArrayBuffer(4));

/** Writes all the bytes, also to a pipe that some process has made non-blocking. */
function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new ClosedPipe();
      if (code !== "EAGAIN") throw error;
      Atomics.wait(napCell, 0, 0, NAP_MS);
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

export function openDestination(path: string): Destination {
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      if (error instanceof ClosedPipe) throw error;
      throw fileFailure("write", path === STANDARD ? "standard output" : path, error);
    }
  };
  const { descriptor, commit } = attempt(() => open(path));
  const isTerminal = isatty(descriptor);
  return {
    isTerminal,
    write(bytes) {
      // A Windows console shows UTF-8 only through Node's own stream.
      if (isTerminal && descriptor === 1) process.stdout.write(bytes.slice());
      else attempt(() => writeFully(descriptor, bytes));
    },
    commit: () => commit && attempt(commit),
  };
}

interface OpenFile {
  descriptor: number;
  commit?: () => void;
}

function open(path: string): OpenFile {
  // These may lead to a file that the shell has opened, perhaps to append, and which must not be replaced.
  if (path === STANDARD || path === "/dev/stdout") return { descriptor: 1 };
  if (path === "/dev/stderr") return { descriptor: 2 };
  if (/^\/(?:dev|proc\/self)\/fd\/\d+$/.test(path)) return { descriptor: fs.openSync(path, "a") };
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const isReplaceable = old === undefined ? !path.endsWith("/") : old.isFile();
  return isReplaceable ? openReplacement(followLinks(path), old) : { descriptor: fs.openSync(path, "w") };
}

/** Unlike `realpath`, it follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

function openReplacement(target: string, old: fs.Stats | undefined): OpenFile {
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const draft = join(fs.realpathSync.native(dirname(target)), `.decant-${crypto.randomUUID()}.tmp`);
  const discard = (): void => fs.rmSync(draft, { force: true });
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      discard();
      // With no listener left it ends the process, so the shell sees which signal it was.
      process.kill(process.pid, signal);
    });
  }
  const descriptor = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
  process.once("exit", discard);
  const commit = (): void => {
    if (old) inheritAccess(descriptor, old);
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    fs.renameSync(draft, target);
  };
  return { descriptor, commit };
}

function inheritAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Only a member of the group may give a file to it.
  }
  fs.fchmodSync(descriptor, mode & PERMISSIONS);
}
