import type { Report, Tasks } from "./messages.ts";

// A worker made from a blob inherits the page's content security policy, whatever headers the server sends.
const entry = `import ${JSON.stringify(new URL("worker/main.js", import.meta.url))};`;
const workerUrl = URL.createObjectURL(new Blob([entry], { type: "text/javascript" }));

/** Runs one task at a time in a worker. Ending the worker stops the task at once, and frees its memory. */
export class TaskRunner {
  #worker: Worker | null = null;
  #isBusy = false;

  get isBusy(): boolean {
    return this.#isBusy;
  }

  /** Stops the running task. An idle worker is kept, since its code is already compiled. */
  stop(): void {
    if (this.#isBusy) this.close();
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = null;
    this.#isBusy = false;
  }

  /** Stops any running task first. The final report has `isLast`. */
  start<Name extends keyof Tasks>(
    name: Name,
    input: Tasks[Name]["input"],
    onReport: (report: Report<Tasks[Name]["result"]>) => void,
  ): void {
    this.stop();
    const worker = this.#worker ?? new Worker(workerUrl, { type: "module" });
    this.#worker = worker;
    this.#isBusy = true;
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      this.#isBusy = !data.isLast;
      onReport(data);
    };
    worker.onerror = ({ message = "Its code did not load. Is the server still running?" }) => {
      if (worker !== this.#worker) return;
      this.close();
      onReport({ isLast: true, fault: { title: "The worker failed", message } });
    };
    worker.postMessage({ name, input });
  }
}
