import { propertiesOf, propertyOf } from "../objects.js";
import type { Input } from "../options/types.js";
import { toBytes } from "../parse/input/forms.js";
import { Chunks, closeIterator, END, ignore, type Step } from "./chunks.js";
import { findEarlyEnd, prematureClose } from "./early-end.js";
import { watchResponse } from "./http2.js";
import { type MessageHead, NodeHead } from "./message-head.js";
import { inNextTask } from "./next-task.js";
import type { NodeStream } from "./node-stream.js";

const MAX_GATHERED_CHUNKS = 64;

/** `bodyOf` is the head of the `Response` whose body the stream is, as in node-fetch. */
export function openNodeStream(stream: NodeStream, bodyOf: MessageHead | undefined): Chunks {
  const isHttp2 = propertyOf(stream, "rstCode") !== undefined;
  const head = bodyOf ?? (isHttp2 ? watchResponse(stream) : undefined) ?? new NodeHead(stream);
  const Kind = propertyOf(stream, "iterator") === undefined ? IteratedChunks : ReadableChunks;
  return new Kind(stream, head, bodyOf !== undefined);
}

/** Opens the request of an HTTP/1 server, the commonest source, with few lookups. Gives `undefined` for any other. */
export function openServerRequest(source: unknown): Chunks | undefined {
  const request = source as NodeStream | null | undefined;
  if ("httpVersionMajor" in Object.prototype || request?.httpVersionMajor !== 1) return undefined;
  if (typeof request.method !== "string" || typeof request.iterator !== "function") return undefined;
  return new RequestChunks(request, new NodeHead(request), false);
}

abstract class NodeChunks extends Chunks {
  constructor(
    protected readonly stream: NodeStream,
    private readonly head: MessageHead,
    /** It is the body of a `Response`, as in node-fetch. */
    private readonly isWebBody: boolean,
  ) {
    super();
    if (stream.readableEnded) head.failRead();
  }

  override get origin(): MessageHead {
    return this.head;
  }

  override get total(): number | undefined {
    return this.origin.total;
  }

  /** A server must still be able to respond, so the rest of a request is drained and not destroyed. */
  protected get isServerRequest(): boolean {
    const { headers, method, respond } = propertiesOf(this.stream, ["headers", "method", "respond"]);
    return (headers !== undefined && typeof method === "string") || respond !== undefined;
  }

  protected destroy(): void {
    if (this.isWebBody) destroyWithUpstream(this.stream);
    else this.stream.destroy?.();
  }
}

/** A stream from a library, whose events may differ from Node's. */
class IteratedChunks extends NodeChunks {
  private readonly iterator: AsyncIterator<unknown>;
  private hasEnded = false;

  constructor(stream: NodeStream, head: MessageHead, isWebBody: boolean) {
    super(stream, head, isWebBody);
    // The iterator reports errors while it runs. One that comes before or after must not end the process.
    stream.on("error", ignore);
    stream.on("end", () => {
      this.hasEnded = true;
    });
    this.iterator = stream[Symbol.asyncIterator]();
  }

  async next(): Promise<Step> {
    const step = await this.iterator.next();
    // The iterator of readable-stream 3 takes a stream that was destroyed for one that has ended.
    if (step.done && !this.hasEnded && this.stream.destroyed) throw prematureClose();
    return step;
  }

  release(): Promise<void> {
    if (this.isServerRequest) return closeIterator(this.iterator).then(() => this.stream.resume());
    this.destroy();
    return closeIterator(this.iterator);
  }
}

/** Reads by events. The stream's async iterator would cost a small request more than decoding it does. */
class ReadableChunks extends NodeChunks {
  /** The chunks that `readWhole` took before it bailed out. */
  private readonly unread: unknown[] = [];
  /** Bytes of the body so far, or `NaN` if they cannot be counted. */
  private received: number;
  private hasEnded = false;
  private failure: { error: unknown } | null = null;
  private isListening = false;
  /** Called at each event while someone waits. */
  private waiter: (() => void) | null = null;
  /** Not an arrow: V8 pretenures a function literal that is assigned to a property, and it would keep the request alive. */
  private readonly wake = this.callWaiter.bind(this);

  constructor(stream: NodeStream, head: MessageHead, isWebBody: boolean) {
    super(stream, head, isWebBody);
    this.received = stream.readableDidRead ? NaN : 0;
    // This listener stays, so that an error after the release does not end the process.
    stream.on("error", (error: unknown) => this.fail(error));
    stream.on("end", () => this.end());
    stream.on("close", () => this.close());
    if (stream.destroyed) this.close();
  }

  next(): Step | Promise<Step> {
    if (this.unread.length > 0) return { done: false, value: this.unread.shift() };
    return (
      this.poll() ??
      new Promise((resolve, reject) => {
        this.waitWith(() => {
          try {
            const step = this.poll();
            if (step === undefined) return;
            resolve(step);
          } catch (error) {
            reject(error);
          }
          this.waiter = null;
        });
      })
    );
  }

  override readWhole(maxBytes: number): Promise<Input | undefined> | undefined {
    const { stream, total, unread } = this;
    // A listener for "readable" would keep the stream from flowing.
    if ((total ?? 0) > maxBytes || this.failure !== null || stream.listenerCount("readable") > 0) return undefined;
    return new Promise((resolve) => {
      let hasDeadline = false;
      const bailOut = (): void => {
        if (this.waiter !== finish) return;
        this.waiter = null;
        stream.removeListener("data", gather);
        stream.pause();
        resolve(undefined);
      };
      const gather = (chunk: unknown): void => {
        unread.push(this.count(chunk));
        if (!(this.received <= maxBytes && unread.length <= MAX_GATHERED_CHUNKS)) bailOut();
        else if (this.received !== total && !hasDeadline) {
          // A fault in what has come must not wait for a sender that stalls.
          hasDeadline = true;
          inNextTask(bailOut);
        }
      };
      const finish = (): void => {
        if (this.failure !== null || !(this.received <= maxBytes)) bailOut();
        else {
          this.waiter = null;
          resolve(join(unread as Uint8Array[], this.received));
        }
      };
      this.waiter = finish;
      // Flowing mode takes fewer ticks than reading on "readable" does.
      stream.on("data", gather);
      stream.resume();
    });
  }

  release(): undefined {
    this.stream.removeListener("readable", this.wake);
    this.fail(prematureClose());
    if (this.isServerRequest) this.stream.resume();
    else this.destroy();
  }

  private callWaiter(): void {
    this.waiter?.();
  }

  private waitWith(waiter: () => void): void {
    this.waiter = waiter;
    if (!this.isListening) this.stream.on("readable", this.wake);
    this.isListening = true;
  }

  /** The next step, if there is one yet. What was buffered before a failure comes first. */
  private poll(): Step | undefined {
    const value = this.read();
    if (value !== null) return { done: false, value };
    if (this.failure !== null) throw this.failure.error;
    return this.hasEnded ? END : undefined;
  }

  private read(): unknown {
    const chunk = this.hasEnded ? null : this.stream.read();
    return chunk === null ? null : this.count(chunk);
  }

  private count(chunk: unknown): unknown {
    this.received += ArrayBuffer.isView(chunk) ? chunk.byteLength : NaN;
    return chunk;
  }

  private end(): void {
    const fault = this.findEarlyEnd();
    if (fault) this.fail(fault);
    this.hasEnded = true;
    this.wake();
  }

  private close(): void {
    if (!this.hasEnded) this.fail(propertyOf(this.stream, "errored") ?? this.findEarlyEnd() ?? prematureClose());
  }

  protected findEarlyEnd(): unknown {
    return findEarlyEnd(this.stream, this.origin, this.received);
  }

  private fail(error: unknown): void {
    if (!this.hasEnded) this.failure ??= { error };
    this.wake();
  }
}

/** Node's parser has validated its `Content-Length`, and reports a body that falls short of it. */
class RequestChunks extends ReadableChunks {
  override get total(): number | undefined {
    const { headers } = this.stream;
    const isSimple = headers && "content-length" in headers && !("content-encoding" in headers);
    return isSimple && !("content-length" in Object.prototype) ? Number(headers["content-length"]) : super.total;
  }

  protected override findEarlyEnd(): undefined {}
}

function join(chunks: Uint8Array[], length: number): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(toBytes(chunk), offset);
    offset += chunk.byteLength;
  }
  return whole;
}

/** node-fetch 2 feeds a body with `pipe`, which leaves the connection open when the body is destroyed. */
function destroyWithUpstream(stream: NodeStream): void {
  stream.on("error", ignore);
  stream.on("unpipe", (upstream: NodeStream) => {
    // It may also feed a clone of the response.
    if (upstream.listenerCount("data") === 0) destroyWithUpstream(upstream);
  });
  stream.destroy?.();
}
