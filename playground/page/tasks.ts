// One task at a time, each in a worker of its own: ending the worker stops it at once and frees its memory.
import type { Report, Task } from "./messages.ts";

// A worker made from a blob inherits the page's content security policy, whatever headers the server sends.
const entry = `import ${JSON.stringify(new URL("worker/main.js", import.meta.url))};`;
const workerUrl = URL.createObjectURL(new Blob([entry], { type: "text/javascript" }));

let current: Worker | null = null;

export function stopTask(): void {
  current?.terminate();
  current = null;
}

/** Takes the place of any task that is running. The final message has `isLast`. */
export function startTask(task: Task, onMessage: (message: Report) => void): void {
  stopTask();
  const worker = new Worker(workerUrl, { type: "module" });
  current = worker;
  const deliver = (message: Report) => {
    if (worker !== current) return;
    if (message.isLast) stopTask();
    onMessage(message);
  };
  worker.addEventListener("message", ({ data }: MessageEvent<Report>) => deliver(data));
  worker.addEventListener("error", ({ message = "Its code did not load. Is the server still running?" }) => {
    deliver({ isLast: true, fault: { title: "The worker failed", message } });
  });
  worker.postMessage(task);
}
