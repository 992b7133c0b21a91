// Removes unfinished files when the process ends, without changing whether or how a signal ends it.
import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

const paths = new Set<string>();

function removeAll(): void {
  for (const path of paths) rmSync(path, { force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  // Remove this listener first, since other listeners may also count listeners to decide whether to exit.
  process.off(signal, onSignal);
  if (process.listenerCount(signal) > 0) {
    setImmediate(updateListeners);
    return;
  }
  removeAll();
  // Re-raise the signal. With no listener left it kills the process, and the shell sees the right status.
  process.kill(process.pid, signal);
}

function updateListeners(): void {
  const isNeeded = paths.size > 0;
  process.off("exit", removeAll);
  if (isNeeded) process.on("exit", removeAll);
  for (const signal of SIGNALS) {
    if (!isNeeded) process.off(signal, onSignal);
    else if (!process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
  }
}

/** Removes a file if the process exits, or a signal kills it, before the returned function is called. */
export function removeOnExit(path: string): () => void {
  paths.add(path);
  updateListeners();
  return () => {
    paths.delete(path);
    updateListeners();
  };
}
