type Timer = ((resume: () => void) => unknown) | undefined;

/** Fake timers run only when a test says so. Those of Jest, Vitest and Sinon carry one of these marks. */
const unlessFake = (timer: Timer): Timer =>
  typeof timer !== "function" || Object.hasOwn(timer, "clock") || Object.hasOwn(timer, "mock") ? undefined : timer;

/** Taken at import, before a test can replace them. */
const immediate = /* @__PURE__ */ (() => unlessFake(globalThis.setImmediate))();
const timeout = /* @__PURE__ */ (() => unlessFake(globalThis.setTimeout))();

/** Gives the event loop a turn, where there is a way to. Browsers delay a timer by 4 ms, and a message not at all. */
export function inNextTask(resume: () => void): void {
  if (immediate) immediate(resume);
  else if (typeof MessageChannel === "function") {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(null);
  } else if (timeout) timeout(resume);
  else Promise.resolve().then(resume);
}
