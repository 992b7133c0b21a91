// A client's HTTP/2 stream does not store its response headers, so they are captured from the event.
import { propertyOf } from "../objects.js";
import { NodeHead } from "./message-head.js";
import { isNodeStream, type NodeHeaders, type NodeStream } from "./node-stream.js";

const responses = /* @__PURE__ */ new WeakMap<NodeStream, NodeHead>();

const isHttp2Stream = (stream: NodeStream | undefined): stream is NodeStream =>
  stream !== undefined && typeof propertyOf(stream, "rstCode") === "number";

/** If the source is a client's HTTP/2 stream, gives a head that is filled in when the response comes. */
export function watchResponse(source: unknown): NodeHead | undefined {
  if (!isNodeStream(source) || !isHttp2Stream(source) || propertyOf(source, "respond") !== undefined) return undefined;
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
  const inner = propertyOf(stream, "headers") === undefined ? stream : propertyOf(stream, "stream");
  return isHttp2Stream(inner) ? inner : undefined;
}
