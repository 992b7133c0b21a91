import { brand, printable } from "../errors.js";

/** A response whose status is outside 200 to 299, under the option `requireOk`. */
export class ResponseError extends Error {
  readonly status: number;
  readonly headers: Headers;
  /** The first 64 KiB of the body, as text. */
  readonly body: string;

  /** `summary` is a sentence about the response. */
  constructor(
    summary: string,
    response: Pick<ResponseError, "status" | "headers" | "body">,
    options?: { cause?: unknown },
  ) {
    const start = printable(response.body.trim().replace(/\s+/g, " "), 160);
    super(start ? `${summary} Its body: ${start}` : summary, options);
    this.status = response.status;
    this.headers = response.headers;
    this.body = response.body;
  }
}
brand(ResponseError, "ResponseError");
