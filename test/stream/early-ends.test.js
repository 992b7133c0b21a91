// Sources that are cut off, and end as if they were complete. Those of HTTP/2 are in http2.test.js.
import { once } from "node:events";
import { get } from "node:http";
import { createServer } from "node:net";
import { PassThrough } from "node:stream";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { decodeAsync, decodeEach } from "../../src/index.js";
import { drain } from "../support/streams.js";

const ndjson = { format: "ndjson" };

/** Reads the items, and calls `cut` once the first has come. */
async function* cutAfterFirst(source, cut) {
  for await (const item of decodeEach(source, ndjson)) {
    yield item;
    if (item === 100) cut();
  }
}

describe("an HTTP/1 response that ends with its connection", () => {
  async function readUntil(cut) {
    let socket;
    const server = createServer((connection) => {
      socket = connection.once("data", () => connection.write("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n100\n12"));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const request = get(`http://127.0.0.1:${server.address().port}`).on("error", () => {});
    const [response] = await once(request, "response");
    return drain(cutAfterFirst(response, () => cut(socket)));
  }

  it("fails if the connection is reset", async () => {
    expect(await readUntil((socket) => socket.resetAndDestroy())).toMatchObject({
      values: [100],
      error: { code: "ECONNRESET" },
    });
  });

  it("ends cleanly if the connection is closed", async () => {
    expect(await readUntil((socket) => socket.end())).toEqual({ values: [100, 12], error: undefined });
  });
});

describe("a response that is shorter than its Content-Length", () => {
  afterEach(() => vi.unstubAllGlobals());

  /** As Node's `fetch` gives it when an HTTP/2 stream is cancelled. */
  function response(type, headers) {
    vi.stubGlobal("navigator", { userAgent: "Node.js/26" });
    const made = new Response("100\n12", { headers: { "content-length": "8", ...headers } });
    return Object.defineProperty(made, "type", { value: type });
  }

  it("fails if it came from the network", async () => {
    const error = { code: "TRUNCATED", message: expect.stringContaining("6 of its 8 bytes") };
    expect(await drain(decodeEach(response("basic"), ndjson))).toMatchObject({ values: [100], error });
    await expect(decodeAsync(response("basic"), ndjson)).rejects.toMatchObject(error);
  });

  it("is read if a program made it, or if the length is that of compressed bytes", async () => {
    expect(await decodeAsync(response("default"), ndjson)).toEqual([100, 12]);
    expect(await decodeAsync(response("basic", { "content-encoding": "gzip" }), ndjson)).toEqual([100, 12]);
  });
});

describe("a library's stream whose iterator ends when it is destroyed, as in readable-stream 3", () => {
  function legacyStream() {
    const stream = new PassThrough();
    const iterator = stream.iterator();
    const next = () => iterator.next().catch(() => ({ done: true }));
    stream.write("100\n12");
    return Object.assign(stream, { iterator: undefined, [Symbol.asyncIterator]: () => ({ next }) });
  }

  it("fails if it was destroyed", async () => {
    const stream = legacyStream();
    const { values, error } = await drain(cutAfterFirst(stream, () => stream.destroy()));
    expect([values, error.code]).toEqual([[100], "ERR_STREAM_PREMATURE_CLOSE"]);
  });

  it("ends cleanly if it ended", async () => {
    expect(await decodeAsync(legacyStream().end(), ndjson)).toEqual([100, 12]);
  });
});
