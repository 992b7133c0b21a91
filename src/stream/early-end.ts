// Detects truncated HTTP bodies whose streams end without an error.
import { SourceFault } from "./chunks.js";
import { http2StreamOf } from "./http2.js";
import type { MessageHead } from "./message-head.js";
import type { NodeStream } from "./node-stream.js";

const CANCEL = 8;
const NOT_MODIFIED = 304;

const truncated = (problem: string): SourceFault => new SourceFault({ code: "TRUNCATED", problem, advice: undefined });

export const shortBody = (received: number, declared: number): SourceFault =>
  truncated(`The body ended after ${received} of its ${declared} bytes`);

/** The error that Node's own iterator gives. */
export const prematureClose = (): Error =>
  Object.assign(new Error("Premature close"), { code: "ERR_STREAM_PREMATURE_CLOSE" });

/** The error for a Node stream that has stopped after `received` bytes, if its body is not complete. */
export function findEarlyEnd(stream: NodeStream, head: MessageHead, received: number): unknown {
  const http2 = http2StreamOf(stream);
  if (http2) return findReset(http2, head, received);
  // A response with no declared length ends when its connection closes. Node reports a socket error only to the
  // request.
  return head.status !== undefined && head.endsWithConnection ? (stream.socket?.errored ?? undefined) : undefined;
}

function findReset({ sentHeaders, rstCode }: NodeStream, head: MessageHead, received: number): SourceFault | undefined {
  const hasNoBody = sentHeaders?.[":method"] === "HEAD" || head.status === NOT_MODIFIED;
  const declared = hasNoBody ? 0 : head.contentLength;
  if (declared !== undefined && received >= declared) return undefined;
  if (rstCode === CANCEL) return truncated("The HTTP/2 stream was cancelled or lost its connection (rstCode 8)");
  if (rstCode) return truncated(`The HTTP/2 stream was reset (rstCode ${rstCode})`);
  return declared !== undefined && received < declared ? shortBody(received, declared) : undefined;
}
