// An HTTP/2 stream that is reset can emit "end" like a complete one, and a client's stream does not keep its response.
import { SourceFault } from "./chunks.js";
import { type MessageHead, NodeHead } from "./message-head.js";
import { isNodeStream, type NodeHeaders, type NodeStream } from "./node-stream.js";

const CANCEL = 8;
const NOT_MODIFIED = 304;

const responses = /* @__PURE__ */ new WeakMap<NodeStream, NodeHead>();

const isHttp2Stream = (stream: NodeStream | undefined): stream is NodeStream => typeof stream?.rstCode === "number";

/** If the source is a client's HTTP/2 stream, gives a head that is filled in when the response comes. */
export function watchResponse(source: unknown): NodeHead | undefined {
  if (!isNodeStream(source) || !isHttp2Stream(source) || source.respond !== undefined) return undefined;
  const known = responses.get(source);
  if (known) return known;
  const head = new NodeHead(source);
  const fill = (headers: NodeHeaders): void => {
    head.message = { headers, statusCode: Number(headers[":status"]), statusMessage: undefined };
  };
  source.on("response", fill);
  source.on("push", fill);
  responses.set(source, head);
  return head;
}

/** The HTTP/2 stream that a Node stream is, or that carries it. */
export function http2StreamOf(stream: NodeStream): NodeStream | undefined {
  const inner = stream.headers === undefined ? stream : stream.stream;
  return isHttp2Stream(inner) ? inner : undefined;
}

/** The fault of a stream that has stopped after `received` bytes, if its body is not complete. */
export function findEarlyEnd(stream: NodeStream, head: MessageHead, received: number): SourceFault | undefined {
  const hasNoBody = stream.sentHeaders?.[":method"] === "HEAD" || head.status === NOT_MODIFIED;
  const declared = hasNoBody ? 0 : head.contentLength;
  if (declared !== undefined && received >= declared) return undefined;
  const { rstCode } = stream;
  let problem: string;
  if (rstCode === CANCEL) problem = "The HTTP/2 stream was cancelled or lost its connection (rstCode 8)";
  else if (rstCode) problem = `The HTTP/2 stream was reset (rstCode ${rstCode})`;
  else if (declared !== undefined && received < declared) {
    problem = `The HTTP/2 stream ended after ${received} of its ${declared} bytes`;
  } else return undefined;
  return new SourceFault({ code: "TRUNCATED", problem, advice: undefined });
}
