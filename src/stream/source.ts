// Adapts every kind of source to `Chunks`. Sources are duck-typed, so those of other realms and libraries work too.

import { describeValue } from "../errors.js";
import { propertyOf } from "../objects.js";
import type { Input } from "../options/types.js";
import { isInput } from "../parse/input/forms.js";
import { Chunks, closeIterator, END, hasMethod, isThenable, type Step } from "./chunks.js";
import { type MessageHead, WebHead } from "./message-head.js";
import { openNodeStream, openServerRequest } from "./node-source.js";
import { isNodeStream } from "./node-stream.js";
import { WebChunks, type WebStream } from "./web-source.js";
import { openWorkerdBody } from "./workerd-source.js";

/** Anything that JSON can be read from. Node streams and `IncomingMessage` are async iterables. */
export type Source = Input | Body | BlobLike | WebStream | Iterable<Input> | AsyncIterable<Input>;

// These two are aliases because a user's declarations can spell out a private alias, but not a private interface.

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

/** `head` is that of the message whose body the source is, and `size` that of the blob whose content it is. */
export function openSource(source: Source, head?: MessageHead, size?: number): Chunks {
  const given: unknown = source;
  const request = head === undefined ? openServerRequest(given) : undefined;
  if (request !== undefined) return request;
  if (isInput(given)) return new WholeChunks(given, head);
  if (isNodeStream(given)) return openNodeStream(given, head);
  if (hasMethod<WebStream>(given, "getReader")) return new WebChunks(given, head, size);
  if (hasMethod<AsyncIterable<unknown>>(given, Symbol.asyncIterator)) {
    return new IteratorChunks(given[Symbol.asyncIterator](), head, size);
  }
  if (hasMethod<Iterable<unknown>>(given, Symbol.iterator)) {
    return new IteratorChunks(given[Symbol.iterator](), head, size);
  }
  if (typeof propertyOf(Object(given) as Body, "bodyUsed") === "boolean") return openBody(given as Body);
  if (hasMethod<BlobLike>(given, "stream")) return openSource(given.stream(), head, given.size);
  if (hasMethod<Blob>(given, "arrayBuffer")) return openUnstreamed(given, head);
  const found = isThenable(given) ? "a promise: await it first" : describeValue(given);
  throw new TypeError(`The source must be text, bytes, a Response, a Request, a Blob or a stream, not ${found}.`);
}

function openBody(message: Body): Chunks {
  const body = propertyOf(message, "body");
  const head = new WebHead(message);
  if (message.bodyUsed || (hasMethod<WebStream>(body, "getReader") && body.locked)) head.failRead();
  if (body === undefined) return openUnstreamed(message, head);
  return openWorkerdBody(body, head) ?? openSource(body ?? "", head);
}

function openUnstreamed(whole: Pick<Body, "arrayBuffer">, head: MessageHead | undefined): Chunks {
  if (!hasMethod<Blob>(whole, "arrayBuffer")) throw new TypeError("The source has neither a body nor arrayBuffer().");
  let reads = 0;
  const next = async (): Promise<Step> => (reads++ === 0 ? { done: false, value: await whole.arrayBuffer() } : END);
  return new IteratorChunks({ next, return: undefined } as unknown as AsyncIterator<unknown>, head, undefined);
}

/** Text or bytes that are already there. */
class WholeChunks extends Chunks {
  private isRead = false;

  constructor(
    private readonly input: Input,
    private readonly head: MessageHead | undefined,
  ) {
    super();
  }

  override get origin(): MessageHead | undefined {
    return this.head;
  }

  override get total(): number | undefined {
    return typeof this.input === "string" ? this.head?.total : this.input.byteLength;
  }

  override readWhole(maxBytes: number): Input | undefined {
    const { input } = this;
    return (typeof input === "string" ? input.length : input.byteLength) <= maxBytes ? input : undefined;
  }

  next(): Step {
    if (this.isRead) return END;
    this.isRead = true;
    return { done: false, value: this.input };
  }

  release(): undefined {}
}

class IteratorChunks extends Chunks {
  constructor(
    private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>,
    private readonly head: MessageHead | undefined,
    private readonly size: number | undefined,
  ) {
    super();
  }

  override get origin(): MessageHead | undefined {
    return this.head;
  }

  override get total(): number | undefined {
    return this.size ?? this.head?.total;
  }

  next(): Step | Promise<Step> {
    return this.iterator.next();
  }

  release(): Promise<void> {
    return closeIterator(this.iterator);
  }
}
