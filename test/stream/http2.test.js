import { once } from "node:events";
import { connect, constants, createServer } from "node:http2";
import { pipeline } from "node:stream/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { decodeAsync, decodeEach, ResponseError } from "../../src/index.js";
import { decodeTransform, rekeyTransform } from "../../src/node/index.js";
import { collect, drain, settle } from "../support/streams.js";

const ndjson = { format: "ndjson" };
const { NGHTTP2_CANCEL, NGHTTP2_NO_ERROR } = constants;

/** A loopback server and a session with it, for the length of one test. */
async function session(event, handler) {
  const server = createServer().on(event, handler).listen(0, "127.0.0.1");
  server.on("stream", (stream) => stream.on("error", () => {}));
  await once(server, "listening");
  const client = connect(`http://127.0.0.1:${server.address().port}`).on("error", () => {});
  const [socket] = await once(server, "connection");
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  return { client, socket };
}

/** `close` sends a proper end before its reset, unless the stream is waiting for trailers. */
function sendPart(stream, headers) {
  stream.respond({ ":status": 200, ...headers }, { waitForTrailers: true });
  stream.write("100\n12");
}

/** Reads the items, and calls `cut` once the first has come. */
async function readAndCut(source, cut) {
  return drain(
    (async function* () {
      for await (const item of decodeEach(source, ndjson)) {
        yield item;
        if (item === 100) cut();
      }
    })(),
  );
}

describe("a client's HTTP/2 stream", () => {
  it.each([
    ["is cancelled", {}, (stream) => stream.close(NGHTTP2_CANCEL), /rstCode 8/],
    ["loses its socket", {}, (_, socket) => socket.destroy(), /rstCode 8/],
    ["loses its session", {}, (stream) => stream.session.destroy(), /rstCode 8/],
    ["is reset with an error", {}, (stream) => stream.destroy(new Error("x")), /INTERNAL_ERROR/],
    ["stops short of its length", { "content-length": 8 }, (stream) => stream.close(NGHTTP2_NO_ERROR), /6 of its 8/],
  ])("fails after the whole items if it %s", async (_, headers, cut, message) => {
    let served;
    const { client, socket } = await session("stream", (stream) => {
      served = stream;
      sendPart(stream, headers);
    });
    const { values, error } = await readAndCut(client.request(), () => cut(served, socket));
    expect(values).toEqual([100]);
    expect(error.message).toMatch(message);
  });

  it("gives no result from a body that was cancelled, even before it is read", async () => {
    const { client } = await session("stream", (stream) => {
      sendPart(stream);
      stream.write("3", () => stream.close(NGHTTP2_CANCEL));
    });
    await expect(decodeAsync(client.request(), ndjson)).rejects.toMatchObject({ code: "TRUNCATED" });
    const late = client.request();
    while (!late.closed) await settle();
    await expect(decodeAsync(late, ndjson)).rejects.toMatchObject({ code: "TRUNCATED" });
  });

  it("ends cleanly when it is complete, or has no body to send", async () => {
    const { client } = await session("stream", (stream, headers) => {
      stream.respond({ ":status": 200, "content-length": 6 });
      if (headers[":method"] === "GET") stream.end("100\n12");
    });
    expect(await collect(decodeEach(client.request(), ndjson))).toEqual([100, 12]);
    expect(await decodeAsync(client.request(), { ...ndjson, requireOk: true })).toEqual([100, 12]);
    expect(await decodeAsync(client.request({ ":method": "HEAD" }), ndjson)).toEqual([]);
  });

  it("has a status for requireOk and for messages", async () => {
    const { client } = await session("stream", (stream) => {
      stream.respond({ ":status": 503, "retry-after": "7" });
      stream.end("busy");
    });
    const error = await decodeAsync(client.request(), { requireOk: true }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ResponseError);
    expect([error.status, error.body, error.headers.get("retry-after")]).toEqual([503, "busy", "7"]);
    await expect(decodeAsync(client.request())).rejects.toThrow(/HTTP 503/);

    const request = client.request();
    const items = decodeEach(request, { requireOk: true });
    await once(request, "response");
    expect((await drain(items)).error.status).toBe(503);
  });
});

describe("a server's HTTP/2 request", () => {
  it.each([
    ["stream", "is cancelled", (request) => request.close(NGHTTP2_CANCEL)],
    ["request", "is cancelled", (request) => request.close(NGHTTP2_CANCEL)],
    ["stream", "loses its socket", (_, socket) => socket.destroy()],
    ["request", "loses its socket", (_, socket) => socket.destroy()],
  ])("fails after the whole items if the %s %s", async (event, _, cut) => {
    let onRequest;
    const served = new Promise((resolve) => (onRequest = resolve));
    const { client, socket } = await session(event, (source) => onRequest(source));
    const request = client.request({ ":method": "POST" }, { waitForTrailers: true }).on("error", () => {});
    request.write("100\n12");
    const { values, error } = await readAndCut(await served, () => cut(request, socket));
    expect(values).toEqual([100]);
    expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringMatching(/rstCode 8/) });
  });
});

describe("a body that is piped into a transform", () => {
  it.each([
    ["is cancelled", {}, (stream) => stream.close(NGHTTP2_CANCEL), /rstCode 8/],
    ["loses its session", {}, (stream) => stream.session.destroy(), /rstCode 8/],
    ["stops short of its length", { "content-length": 8 }, (stream) => stream.destroy(), /6 of its 8/],
    ["is closed by the program", {}, (_, client) => client.destroy(), /Premature close|rstCode 8/],
  ])("fails the transform if its HTTP/2 stream %s", async (_, headers, cut, message) => {
    for (const transform of [decodeTransform(ndjson), rekeyTransform(ndjson)]) {
      let served;
      const { client } = await session("stream", (stream) => {
        served = stream;
        sendPart(stream, headers);
      });
      transform.once("data", () => cut(served, client));
      await expect(pipeline(client.request(), transform)).rejects.toThrow(message);
    }
  });

  it("ends the transform cleanly if it is complete", async () => {
    const { client } = await session("stream", (stream) => {
      stream.respond({ "content-length": 6 });
      stream.end("100\n12");
    });
    const entries = await collect(client.request().pipe(decodeTransform(ndjson)));
    expect(entries.map(({ value }) => value)).toEqual([100, 12]);
  });
});
