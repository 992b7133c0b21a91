// Brings every kind of source to one form. Kinds are told by what they have, so other realms and libraries work too.
import { describeValue, type Fault } from "../errors.js";
import type { Input } from "../options/types.js";
import { isInput } from "../parse/input/forms.js";
import type { Origin } from "../parse/input/origin.js";
import { MessageHead } from "./message-head.js";

/** Anything that JSON can be read from. Node streams and `IncomingMessage` are async iterables. */
export type Source = Input | Body | BlobLike | WebStream | Iterable<Input> | AsyncIterable<Input>;

// These three are aliases because a user's declarations can spell out a private alias, but not a private interface.

/** A `Response` or a `Request`. Where bodies do not stream, as in React Native, it has no `body`. */
type Body = {
  readonly body?: WebStream | AsyncIterable<Input> | null | undefined;
  arrayBuffer?(): Promise<ArrayBuffer>;
  readonly bodyUsed: boolean;
  readonly headers: { get(name: string): string | null };
  readonly status?: number;
  readonly statusText?: string;
};

type BlobLike = {
  readonly size: number;
  stream(): WebStream;
};

type WebStream = {
  readonly locked: boolean;
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input | undefined }>;
    cancel(reason?: unknown): Promise<void>;
  };
};

interface NodeStream {
  readonly readableEnded: boolean;
  readonly headers?: Record<string, string | undefined>;
  readonly method?: string | null;
  readonly statusCode?: number | null;
  readonly statusMessage?: string;
  /** Only the server's end of an HTTP/2 stream has this. */
  respond?: unknown;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  [Symbol.asyncIterator](): AsyncIterator<unknown>;
  on(event: string, listener: (other: NodeStream) => void): void;
  listenerCount(event: string): number;
  destroy?(): void;
  resume(): void;
}

interface Step {
  done?: boolean;
  value?: unknown;
}

/** An open source. */
export interface Chunks {
  /** The next chunk, as an iterator gives it. The source may then reuse the one before. */
  next(): Step | PromiseLike<Step>;
  /** Stops the source, even while `next` is waiting. It never fails. */
  release(reason?: unknown): PromiseLike<unknown> | undefined;
  /** The source's length in bytes, where it is known. */
  total?: number | undefined;
  /** Bytes read of `total`, where those are not the bytes that are decoded. */
  bytesRead?: number;
  origin?: Origin | undefined;
}

/** Thrown by a source that finds its own bytes at fault. It is reported at the end of the text so far. */
export class SourceFault extends Error {
  constructor(readonly fault: Fault) {
    super(fault.problem);
  }
}

const ignore = (): undefined => undefined;

const has = <Kind>(source: unknown, method: keyof Kind): source is Kind =>
  typeof (source as Kind | null | undefined)?.[method] === "function";

export const isThenable = (value: unknown): value is PromiseLike<unknown> => has<PromiseLike<unknown>>(value, "then");

const isNodeStream = (value: unknown): value is NodeStream =>
  has<NodeStream>(value, "resume") && has<NodeStream>(value, "on") && has<NodeStream>(value, Symbol.asyncIterator);

export function openSource(source: Source): Chunks {
  const given: unknown = source;
  if (isInput(given)) return fromWhole(() => ({ value: given }), (given as ArrayBuffer).byteLength);
  if (has<WebStream>(given, "getReader")) return fromWebStream(given);
  if (isNodeStream(given)) return fromNodeStream(given);
  if (has<AsyncIterable<unknown>>(given, Symbol.asyncIterator)) return fromIterator(given[Symbol.asyncIterator]());
  if (has<Iterable<unknown>>(given, Symbol.iterator)) return fromIterator(given[Symbol.iterator]());
  if (typeof (given as Body | undefined)?.bodyUsed === "boolean") return fromBody(given as Body);
  if (has<BlobLike>(given, "stream")) return { ...openSource(given.stream()), total: given.size };
  if (has<Blob>(given, "arrayBuffer")) return fromUnstreamed(given);
  const found = isThenable(given) ? "a promise: await it first" : describeValue(given);
  throw new TypeError(`The source must be text, bytes, a Response, a Request, a Blob or a stream, not ${found}.`);
}

function fromWhole(read: Chunks["next"], total?: number): Chunks {
  let reads = 0;
  return { next: () => (reads++ === 0 ? read() : { done: true }), release: ignore, total };
}

function fromUnstreamed(whole: Pick<Body, "arrayBuffer">): Chunks {
  if (!has<Blob>(whole, "arrayBuffer")) throw new TypeError("The source has neither a body nor arrayBuffer().");
  return fromWhole(async () => ({ value: await whole.arrayBuffer() }));
}

function fromIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): Chunks {
  return {
    next: () => iterator.next(),
    async release() {
      try {
        await iterator.return?.();
      } catch {
        // The reason for stopping matters more than a failure to stop.
      }
    },
  };
}

function fromWebStream(stream: WebStream): Chunks {
  if (stream.locked) throw new TypeError("The stream is locked: something else has read it, or is reading it.");
  const reader = stream.getReader();
  // Not awaited: one branch of a cloned body is not cancelled until the other is.
  return { next: () => reader.read(), release: (reason) => void reader.cancel(reason).catch(ignore) };
}

function fromBody(message: Body): Chunks {
  const { body } = message;
  const head = new MessageHead(message);
  if (message.bodyUsed || (body as WebStream | null)?.locked) head.failRead();
  if (isNodeStream(body)) return new MessageChunks(head, fromNodeStream(body, destroyWithUpstream));
  return new MessageChunks(head, body === undefined ? fromUnstreamed(message) : openSource(body ?? ""));
}

function fromNodeStream(stream: NodeStream, stop = destroy): Chunks {
  const { headers, method, statusCode, statusMessage } = stream;
  const head = new MessageHead(
    { headers: { get: (name) => headers?.[name] ?? null }, status: statusCode ?? undefined, statusText: statusMessage },
    headers ?? {},
  );
  if (stream.readableEnded) head.failRead();
  // The iterator reports errors while it runs. One that comes before or after must not end the process.
  stream.on("error", ignore);
  const { next, release } = fromIterator(
    stream.iterator?.({ destroyOnReturn: false }) ?? stream[Symbol.asyncIterator](),
  );
  const isServerRequest = (headers !== undefined && typeof method === "string") || stream.respond !== undefined;
  return new MessageChunks(head, {
    next,
    release() {
      // A server must still be able to answer, so the rest of a request is let through and dropped.
      if (isServerRequest) return release()?.then(() => stream.resume());
      stop(stream);
      return release();
    },
  });
}

function destroy(stream: NodeStream): void {
  stream.destroy?.();
}

/** node-fetch 2 feeds a body with `pipe`, which leaves the connection open when the body is destroyed. */
function destroyWithUpstream(stream: NodeStream): void {
  stream.on("error", ignore);
  stream.on("unpipe", (upstream) => {
    // It may also feed a clone of the response.
    if (upstream.listenerCount("data") === 0) destroyWithUpstream(upstream);
  });
  destroy(stream);
}

class MessageChunks implements Chunks {
  readonly next: Chunks["next"];
  readonly release: Chunks["release"];

  constructor(
    readonly origin: MessageHead,
    { next, release }: Chunks,
  ) {
    this.next = next;
    this.release = release;
  }

  get total(): number | undefined {
    return this.origin.total;
  }
}
