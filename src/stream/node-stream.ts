// The parts of Node's streams that are used. They are spelt out because the core must not import Node's modules.
import { hasMethod } from "./chunks.js";

/** Node's own form of a message's headers. In HTTP/2 it has pseudo-headers too, such as `:status`. */
export type NodeHeaders = Record<string, string | string[] | undefined>;

export interface NodeMessage {
  readonly headers?: NodeHeaders | undefined;
  readonly statusCode?: number | null | undefined;
  readonly statusMessage?: string | undefined;
}

export interface NodeStream extends NodeMessage {
  readonly readableEnded: boolean;
  readonly readableDidRead?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  /** Node's own streams have this, and older copies of them in libraries do not. */
  readonly iterator?: unknown;
  [Symbol.asyncIterator](): AsyncIterator<unknown>;
  on(event: string, listener: (detail: never) => void): void;
  removeListener(event: string, listener: (detail: never) => void): void;
  listenerCount(event: string): number;
  read(): unknown;
  pause(): unknown;
  resume(): void;
  destroy?(): void;

  // Of an `IncomingMessage`, or a request of the HTTP/2 compatibility API.
  readonly httpVersionMajor?: number;
  readonly method?: string | null;
  readonly stream?: NodeStream;
  readonly socket?: { readonly errored?: unknown } | null;

  // Of an HTTP/2 stream. Only the server's end can respond.
  readonly rstCode?: number;
  readonly sentHeaders?: NodeHeaders;
  readonly respond?: unknown;
}

export const isNodeStream = (value: unknown): value is NodeStream =>
  hasMethod<NodeStream>(value, "resume") &&
  hasMethod<NodeStream>(value, "on") &&
  hasMethod<NodeStream>(value, Symbol.asyncIterator);
