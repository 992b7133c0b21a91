// One task at a time, each in a worker of its own: ending the worker stops it at once and frees its memory.

// A worker made from a blob inherits the page's content security policy, whatever headers the server sends.
const entry = `import ${JSON.stringify(new URL("worker/main.js", import.meta.url))};`;
const workerUrl = URL.createObjectURL(new Blob([entry], { type: "text/javascript" }));

let current = null;

export function stopTask() {
  current?.terminate();
  current = null;
}

/** Takes the place of any task that is running. The final message has `isLast`. */
export function startTask(request, onMessage) {
  stopTask();
  const worker = new Worker(workerUrl, { type: "module" });
  current = worker;
  const deliver = (message) => {
    if (worker !== current) return;
    if (message.isLast) stopTask();
    onMessage(message);
  };
  worker.addEventListener("message", ({ data }) => deliver(data));
  worker.addEventListener("error", ({ message = "Its code did not load. Is the server still running?" }) => {
    deliver({ isLast: true, fault: { title: "The worker failed", message } });
  });
  worker.postMessage(request);
}
