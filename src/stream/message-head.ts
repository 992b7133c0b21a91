import { printable } from "../errors.js";
import type { Origin } from "../parse/input/origin.js";

/** The part of a `Response` or a `Request` that comes before the body. */
export interface Head {
  readonly headers: { get(name: string): string | null };
  readonly status?: number;
  readonly statusText?: string;
  readonly type?: string;
}

/** What the head of an HTTP message adds to its body. It is looked at only for a fault or for progress. */
export class MessageHead implements Origin {
  constructor(
    private readonly message: Head,
    /** Node's own form of the headers. */
    private readonly fields?: Record<string, string | string[] | undefined>,
  ) {}

  /** A request has none. */
  get status(): number | undefined {
    return this.message.status;
  }

  get headers(): Headers {
    if (this.fields === undefined) return this.message.headers as Headers;
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(this.fields)) {
      for (const value of [values].flat()) headers.append(name, value);
    }
    return headers;
  }

  get note(): string | undefined {
    const { headers, status, statusText } = this.message;
    if (!status) return undefined;
    const type = headers.get("content-type");
    const head = `${status} ${statusText ?? ""}`.trim() + (type ? ` (${type})` : "");
    return `The response was HTTP ${printable(head, 100)}.`;
  }

  get total(): number | undefined {
    const { headers, type } = this.message;
    const length = headers.get("content-length") ?? "";
    const encoding = headers.get("content-encoding");
    // An encoded body's length is not that of the bytes that arrive. A reply from another origin hides its encoding.
    const isPlain = encoding ? encoding === "identity" : type !== "cors";
    return isPlain && /^\d+$/.test(length) ? Number(length) : undefined;
  }

  failRead(): never {
    throw new TypeError(`The body has already been read, and can be read only once. ${this.note ?? ""}`.trim());
  }
}
