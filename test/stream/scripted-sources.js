import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { runInNewContext } from "node:vm";

const OtherPromise = runInNewContext("Promise");

export const SOURCE_ERROR = new Error("The source failed.");

/** Waits not at all, for a microtask, or for a turn of the event loop. */
export const wait = (length) => (length === 2 ? nextTurn() : length === 1 ? Promise.resolve() : undefined);

/** What a source is to give, and a record of what became of it. After its chunks it ends, fails or stalls. */
export class Script {
  releases = 0;
  isOver = false;
  #index = 0;

  constructor(chunks, delays, finale, onStall) {
    Object.assign(this, { chunks, delays, finale, onStall });
  }

  nextNow() {
    if (this.#index < this.chunks.length) return { done: false, value: this.chunks[this.#index++] };
    if (this.finale === "stall") {
      this.onStall();
      return new Promise(() => {});
    }
    this.isOver = true;
    if (this.finale === "fail") throw SOURCE_ERROR;
    return { done: true, value: undefined };
  }

  async next() {
    await wait(this.delays[this.#index % this.delays.length]);
    return this.nextNow();
  }

  /** It fails, as a clean-up may. */
  release() {
    this.releases++;
    throw new Error("The release failed.");
  }
}

function webStream(script) {
  async function pull(controller) {
    const { done, value } = await script.next();
    if (script.releases > 0) return;
    if (done) controller.close();
    else controller.enqueue(value);
  }
  return new ReadableStream({ pull, cancel: () => script.release() }, { highWaterMark: 0 });
}

/** Like a body of undici's, it emits an error when it is destroyed before its end. */
function nodeStream(script, objectMode = false) {
  return new Readable({
    objectMode,
    highWaterMark: 0,
    read() {
      script.next().then(
        ({ done, value }) => this.push(done ? null : value),
        (error) => this.destroy(error),
      );
    },
    destroy(error, done) {
      script.releases++;
      setImmediate(done, error ?? (this.readableEnded ? null : new Error("Destroyed early.")));
    },
  });
}

const asyncIterable = (script, wrap) => ({
  [Symbol.asyncIterator]: () => ({ next: () => wrap(script.next()), return: async () => script.release() }),
});

/** Sources that give their chunks one by one. */
export const STREAMED = {
  iterator: (script) => ({
    [Symbol.iterator]: () => ({ next: () => script.nextNow(), return: () => script.release() }),
  }),
  "async iterator": (script) => asyncIterable(script, (step) => step),
  "async iterator of another realm": (script) => asyncIterable(script, (step) => OtherPromise.resolve(step)),
  "Web stream": webStream,
  Response: (script) => new Response(webStream(script)),
  Request: (script) => new Request("http://127.0.0.1/", { method: "POST", body: webStream(script), duplex: "half" }),
  "Node stream": nodeStream,
  "response with a Node stream": (script) => ({ body: nodeStream(script), bodyUsed: false, headers: new Headers() }),
};

/** Sources that hold all their bytes, and have nothing to release. */
export const WHOLE = {
  string: (bytes) => bytes.toString(),
  bytes: (bytes) => bytes,
  Blob: (bytes) => new Blob([bytes]),
  "response with no body": (bytes) => ({ bodyUsed: false, headers: new Headers(), arrayBuffer: async () => bytes }),
};
