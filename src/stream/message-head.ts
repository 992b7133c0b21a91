import { type Place, printable } from "../errors.js";
import { propertyOf } from "../objects.js";
import type { Origin } from "../state/origin.js";
import type { NodeMessage } from "./node-stream.js";

/** The part of an HTTP message that comes before its body. It is looked at only when something is needed of it. */
export abstract class MessageHead implements Origin {
  /** A request has none. */
  abstract readonly status: number | undefined;
  abstract readonly headers: Headers;
  protected abstract readonly statusText: string | undefined;
  /** A reply from another origin hides whether it is compressed. */
  protected abstract readonly mayHideEncoding: boolean;
  protected abstract header(name: string): string | undefined;

  relocate(place: Place): Place {
    return place;
  }

  get note(): string | undefined {
    const { status } = this;
    if (!status) return undefined;
    const type = this.header("content-type");
    const head = `${status} ${this.statusText ?? ""}`.trim() + (type ? ` (${type})` : "");
    return `The response was HTTP ${printable(head, 100)}.`;
  }

  get contentLength(): number | undefined {
    const length = this.header("content-length");
    return length !== undefined && /^\d+$/.test(length) ? Number(length) : undefined;
  }

  /** The length of the body as it will be read, which a compressed one does not declare. */
  get total(): number | undefined {
    const { contentLength } = this;
    if (contentLength === undefined) return undefined;
    const encoding = this.header("content-encoding");
    return (encoding ? encoding === "identity" : !this.mayHideEncoding) ? contentLength : undefined;
  }

  get endsWithConnection(): boolean {
    return this.header("content-length") === undefined && this.header("transfer-encoding") === undefined;
  }

  /** The length that the body must reach, where the platform lets it fall short without an error. */
  get uncheckedLength(): number | undefined {
    return undefined;
  }

  failRead(): never {
    throw new TypeError(`The body has already been read, and can be read only once. ${this.note ?? ""}`.trim());
  }
}

interface WebMessage {
  readonly headers: { get(name: string): string | null };
  readonly status?: number;
  readonly statusText?: string;
  readonly type?: string;
}

/** The head of a `Response` or a `Request`. */
export class WebHead extends MessageHead {
  constructor(private readonly message: WebMessage) {
    super();
  }

  get status(): number | undefined {
    return propertyOf(this.message, "status");
  }

  get headers(): Headers {
    return this.message.headers as Headers;
  }

  /**
   * Node's `fetch` accepts a short body over HTTP/2. Responses built by user code or a service worker are not checked,
   * since their `Content-Length` may be stale.
   */
  override get uncheckedLength(): number | undefined {
    if (propertyOf(this.message, "type") !== "basic") return undefined;
    return typeof navigator === "object" && /^Node\.js/.test(navigator?.userAgent) ? this.total : undefined;
  }

  protected get statusText(): string | undefined {
    return propertyOf(this.message, "statusText");
  }

  protected get mayHideEncoding(): boolean {
    return propertyOf(this.message, "type") === "cors";
  }

  protected header(name: string): string | undefined {
    return this.message.headers.get(name) ?? undefined;
  }
}

/** The head of a Node stream. It is empty unless the stream is an HTTP message. */
export class NodeHead extends MessageHead {
  constructor(public message: NodeMessage) {
    super();
  }

  get status(): number | undefined {
    return propertyOf(this.message, "statusCode") ?? undefined;
  }

  get headers(): Headers {
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(propertyOf(this.message, "headers") ?? {})) {
      if (!name.startsWith(":")) for (const value of [values].flat()) headers.append(name, value);
    }
    return headers;
  }

  protected get statusText(): string | undefined {
    return propertyOf(this.message, "statusMessage");
  }

  protected get mayHideEncoding(): boolean {
    return false;
  }

  protected header(name: string): string | undefined {
    const headers = propertyOf(this.message, "headers");
    return headers && Object.hasOwn(headers, name) ? headers[name]?.toString() : undefined;
  }
}
