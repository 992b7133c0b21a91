// Opens the file that `encodeFile` or the command writes. A regular file is replaced atomically, and only on success.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { reasonOf } from "../stream/drain.js";
import { removeOnExit } from "./remove-on-exit.js";

/** An open output. Call `commit` or `discard` once no write is under way. */
export interface OutputFile {
  readonly descriptor: number;
  /** Puts what was written in the target's place, unless the signal is aborted first. */
  commit(signal?: AbortSignal): Promise<void>;
  /** Leaves the target as it was. After a successful `commit` it does nothing. */
  discard(): void;
}

const PERMISSIONS = 0o7777;

const open = (path: string, flags: string, mode = 0o666): Promise<number> => promisify(fs.open)(path, flags, mode);

export async function openOutputFile(path: string): Promise<OutputFile> {
  // These may lead to a file that the shell has opened, perhaps to append, and which must not be replaced.
  if (path === "/dev/stdout") return inPlace(1, () => {});
  if (path === "/dev/stderr") return inPlace(2, () => {});
  if (/^\/(?:dev|proc\/self)\/fd\/\d+$/.test(path)) return inPlace(await open(path, "a"));
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const isReplaceable = old === undefined ? path !== "" && !path.endsWith("/") : old.isFile();
  return isReplaceable ? openReplacement(followLinks(path), old) : inPlace(await open(path, "w"));
}

/** A second close could hit another file that has been given the same descriptor. */
function closerOf(descriptor: number): () => void {
  let isOpen = true;
  return () => {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(descriptor);
  };
}

/** A device or a pipe, which can only be written directly. */
function inPlace(descriptor: number, close = closerOf(descriptor)): OutputFile {
  return { descriptor, commit: async () => close(), discard: close };
}

/** Unlike `realpath`, it follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}

function openReplacement(target: string, old: fs.Stats | undefined): OutputFile {
  if (old) fs.accessSync(target, fs.constants.W_OK);
  // The file is opened exclusively, so its name need not be secret. Loading node:crypto would slow each start.
  const temporary = join(dirname(target), `.decant-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const forget = removeOnExit(temporary);
  let descriptor: number;
  try {
    descriptor = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
  } catch (error) {
    forget();
    throw error;
  }
  const close = closerOf(descriptor);
  return {
    descriptor,
    async commit(signal) {
      if (old) inheritAccess(descriptor, old);
      await promisify(fs.fsync)(descriptor);
      if (signal?.aborted) throw reasonOf(signal);
      close();
      fs.renameSync(temporary, target);
      forget();
    },
    discard() {
      try {
        close();
      } finally {
        fs.rmSync(temporary, { force: true });
        forget();
      }
    },
  };
}

function inheritAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Best effort: `fchown` fails unless the user belongs to the group.
  }
  fs.fchmodSync(descriptor, mode & PERMISSIONS);
}
