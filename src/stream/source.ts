// Brings every kind of source to one form. Kinds are told by what they have, so other realms and libraries work too.
import { describeValue, type Fault, printable } from "../errors.js";
import { isInput, toBytes } from "../parse/intake.js";
import type { Origin } from "../parse/pass.js";
import type { Input } from "../plan/options.js";

/** Anything that JSON can be read from. Node streams and `IncomingMessage` are async iterables. */
export type Source = Input | Body | BlobLike | WebStream | Iterable<Input> | AsyncIterable<Input>;

/** A `Response` or a `Request`. */
interface Body {
  readonly body: WebStream | AsyncIterable<Input> | null;
  readonly bodyUsed: boolean;
  readonly headers: { get(name: string): string | null };
  readonly status?: number;
  readonly statusText?: string;
}

interface BlobLike {
  readonly size: number;
  stream(): WebStream;
}

interface WebStream {
  readonly locked: boolean;
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input | undefined }>;
    cancel(reason?: unknown): Promise<void>;
  };
}

interface NodeStream {
  readonly readableEnded: boolean;
  readonly headers?: Record<string, string | undefined>;
  readonly method?: string | null;
  readonly statusCode?: number | null;
  readonly statusMessage?: string;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  destroy(): void;
  resume(): void;
}

/** An open source. */
export interface Chunks {
  /** The next chunk, or `undefined` at the end. The source may then reuse the one before. */
  next(): Input | undefined | Promise<Input | undefined>;
  /** Stops the source, even while `next` is waiting. It never fails, and may be called twice. */
  release(reason?: unknown): Promise<unknown> | undefined;
  /** The source's length in bytes, where it is known. */
  total?: number | undefined;
  /** Bytes read of `total`, where those are not the bytes that are decoded. */
  position?: number;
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

export function openSource(source: Source): Chunks {
  const given: unknown = source;
  if (isInput(given)) {
    return { ...fromIterator([given].values()), total: typeof given === "string" ? undefined : given.byteLength };
  }
  if (has<WebStream>(given, "getReader")) return fromWebStream(given);
  if (has<NodeStream>(given, "iterator") && has<NodeStream>(given, "resume")) return fromNodeStream(given);
  if (has<AsyncIterable<unknown>>(given, Symbol.asyncIterator)) return fromAsyncIterator(given[Symbol.asyncIterator]());
  if (has<Iterable<unknown>>(given, Symbol.iterator)) return fromIterator(given[Symbol.iterator]());
  if (typeof (given as Body | undefined)?.bodyUsed === "boolean") return fromBody(given as Body);
  if (has<BlobLike>(given, "stream")) return { ...openSource(given.stream()), total: given.size };
  const found = has<Promise<unknown>>(given, "then") ? "a promise: await it first" : describeValue(given);
  throw new TypeError(`The source must be text, bytes, a Response, a Request, a Blob or a stream, not ${found}.`);
}

function toChunk({ done, value }: { done?: boolean; value?: unknown }): Input | undefined {
  if (done) return undefined;
  return typeof value === "string" ? value : toBytes(value as Uint8Array);
}

function fromIterator(iterator: Iterator<unknown>): Chunks {
  return { next: () => toChunk(iterator.next()), release: () => finish(iterator) };
}

function fromAsyncIterator(iterator: AsyncIterator<unknown>): Chunks {
  return { next: async () => toChunk(await iterator.next()), release: () => finish(iterator) };
}

async function finish(iterator: Iterator<unknown> | AsyncIterator<unknown>): Promise<void> {
  try {
    await iterator.return?.();
  } catch {
    // The reason for stopping matters more than a failure to stop.
  }
}

function fromWebStream(stream: WebStream): Chunks {
  if (stream.locked) throw new TypeError("The stream is locked: something else has read it, or is reading it.");
  const reader = stream.getReader();
  // Not awaited: one branch of a cloned body is not cancelled until the other is.
  return { next: () => reader.read().then(toChunk), release: (reason) => void reader.cancel(reason).catch(ignore) };
}

function fromBody({ body, bodyUsed, headers, status, statusText }: Body): Chunks {
  const isRead = bodyUsed || (body as WebStream | null)?.locked === true;
  const message = describeMessage((name) => headers.get(name), status, statusText, isRead);
  return { ...openSource(body ?? []), ...message };
}

function fromNodeStream(stream: NodeStream): Chunks {
  const { headers, method, statusCode, statusMessage, readableEnded } = stream;
  const message = describeMessage((name) => headers?.[name], statusCode, statusMessage, readableEnded);
  const { next, release } = fromAsyncIterator(stream.iterator({ destroyOnReturn: false }));
  const isServerRequest = headers !== undefined && typeof method === "string";
  return {
    ...message,
    next,
    release() {
      // A server must still be able to answer, so the rest of a request is let through and dropped.
      if (isServerRequest) return release()?.then(() => stream.resume());
      stream.destroy();
      return release();
    },
  };
}

/** What the head of an HTTP message adds to its body. */
function describeMessage(
  header: (name: string) => string | null | undefined,
  status: number | null | undefined,
  statusText: string | undefined,
  isRead: boolean,
): Pick<Chunks, "total" | "origin"> {
  const type = header("content-type");
  const head = printable(`${status} ${statusText ?? ""}`.trim() + (type ? ` (${type})` : ""), 100);
  const said = status ? `The response was HTTP ${head}.` : "";
  if (isRead) throw new TypeError(`The body has already been read, and can be read only once. ${said}`.trim());
  const length = header("content-length") ?? "";
  return {
    // With an encoding, the length is that of other bytes than those that arrive.
    total: /^\d+$/.test(length) && !header("content-encoding") ? Number(length) : undefined,
    origin: said === "" ? undefined : { note: said },
  };
}
