import type { Writable } from "node:stream";
import { findEarlyEnd, prematureClose } from "../stream/early-end.js";
import { http2StreamOf, watchResponse } from "../stream/http2.js";
import { NodeHead } from "../stream/message-head.js";
import type { NodeStream } from "../stream/node-stream.js";

/**
 * Watches the source that is piped into a stream, since `pipe` and `pipeline` miss some truncated bodies. Call the
 * returned function at the end, with the number of bytes written. It returns an error if the body was truncated.
 */
export function watchPipedSource(destination: Writable): (written: number) => unknown {
  let check: ((written: number) => unknown) | null = null;
  let isFirst = true;
  destination.on("pipe", (source: NodeStream & { readableEncoding?: unknown }) => {
    const head = watchResponse(source) ?? new NodeHead(source);
    const isCounted = isFirst && !source.readableDidRead;
    isFirst = false;
    // An HTTP/2 stream emits "end" even after the program has destroyed it, or its session.
    let wasDestroyed = false;
    http2StreamOf(source)?.on("end", () => {
      wasDestroyed = source.destroyed === true;
    });
    check = (written) =>
      findEarlyEnd(source, head, isCounted && !source.readableEncoding ? written : NaN) ??
      (wasDestroyed ? prematureClose() : undefined);
  });
  return (written) => check?.(written);
}
