// What a subclass of `TransformStream` needs to supply its own two ends.
import { defineProperty } from "../objects.js";

/** The package must load where there are no Web streams too. */
export const Base: typeof TransformStream = /* @__PURE__ */ (() => globalThis.TransformStream ?? Object)();

export function requireWebStreams(): void {
  if (typeof ReadableStream !== "function" || typeof WritableStream !== "function") {
    throw new TypeError(
      'There are no Web streams here. Add the classes of "node:stream/web", or a polyfill, as globals.',
    );
  }
}

export function install(stream: Partial<ReadableWritablePair>, { readable, writable }: ReadableWritablePair): void {
  // A transfer would take the base class's own ends, which pass bytes through. Locking them makes it throw.
  stream.readable?.getReader();
  stream.writable?.getWriter();
  defineProperty(stream, "readable", { value: readable });
  defineProperty(stream, "writable", { value: writable });
}
