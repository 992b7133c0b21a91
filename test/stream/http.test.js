import { once } from "node:events";
import { Agent, get, request } from "node:http";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { DecodeError, decodeAsync, decodeEach } from "../../src/index.js";
import { collect, drain, serve } from "../support/streams.js";

/** Serves a body that starts and never ends. `closed` settles when the client lets go. */
async function serveUnfinished(start) {
  let onClose;
  const closed = new Promise((resolve) => {
    onClose = resolve;
  });
  const url = await serve((_request, response) => {
    response.on("close", () => onClose(response.writableEnded));
    response.write(start);
  });
  return { url, closed };
}

const CLIENTS = { fetch, "node:http": (url) => new Promise((resolve) => get(url, resolve)) };

describe.each(Object.entries(CLIENTS))("a response through %s", (_, open) => {
  it("gives the first item before the server ends the body", async () => {
    let reply;
    const url = await serve((_request, response) => {
      reply = response;
      response.write('[{"a":1},');
    });
    const values = [];
    for await (const value of decodeEach(await open(url))) {
      if (values.push(value) === 1) reply.end('{"a":2}]');
    }
    expect(values).toEqual([{ a: 1 }, { a: 2 }]);
  });

  it.each([
    ["chunked", {}],
    ["of a declared length", { "content-length": 99 }],
  ])("%s, whose connection drops between lines, is an error", async (_, headers) => {
    let socket;
    const url = await serve((_request, response) => {
      socket = response.socket;
      response.writeHead(200, headers).write("1\n");
    });
    const onProgress = () => socket.destroy();
    const { values, error } = await drain(decodeEach(await open(url), { format: "ndjson", onProgress }));
    expect([values, error instanceof Error]).toEqual([[1], true]);
  });

  it("is cancelled by a break", async () => {
    const { url, closed } = await serveUnfinished("[1,");
    for await (const _item of decodeEach(await open(url))) break;
    expect(await closed).toBe(false);
  });

  it("is cancelled by an abort", async () => {
    const { url, closed } = await serveUnfinished("[1,");
    const controller = new AbortController();
    const onProgress = () => setImmediate(() => controller.abort());
    await expect(decodeAsync(await open(url), { signal: controller.signal, onProgress })).rejects.toThrow(/aborted/);
    expect(await closed).toBe(false);
  });

  it("is cancelled by a fault", async () => {
    const { url, closed } = await serveUnfinished("[1,?");
    await expect(decodeAsync(await open(url))).rejects.toThrow(DecodeError);
    expect(await closed).toBe(false);
  });

  it.each([
    [502, "<html><body>Bad Gateway</body></html>", /HTML page.*HTTP 502 Bad Gateway \(text\/html\)/],
    [204, "", /empty.*HTTP 204/],
    [200, "", /empty.*HTTP 200/],
  ])("with status %i and the body %j says so", async (status, body, message) => {
    const url = await serve((_, response) => response.writeHead(status, { "content-type": "text/html" }).end(body));
    await expect(decodeAsync(await open(url))).rejects.toThrow(message);
  });

  it("that has been read says so, with the status", async () => {
    const response = await open(await serve((_request, response) => response.writeHead(201).end("1")));
    expect(await decodeAsync(response)).toBe(1);
    await expect(decodeAsync(response)).rejects.toThrow(/already been read.*HTTP 201/);
  });

  it("reports its length as the total", async () => {
    const reports = [];
    const url = await serve((_request, response) => response.end("[1,2]"));
    await collect(decodeEach(await open(url), { onProgress: (progress) => reports.push(progress) }));
    expect(reports.at(-1)).toEqual({ bytes: 5, total: 5, items: 2 });
  });
});

it("a gzip response is decoded, and its compressed length is no total", async () => {
  const items = Array.from({ length: 50_000 }, (_, id) => ({ id }));
  const body = gzipSync(JSON.stringify(items));
  const headers = { "content-encoding": "gzip", "content-length": body.length };
  const url = await serve((_request, response) => response.writeHead(200, headers).end(body));
  const totals = new Set();
  expect(await decodeAsync(await fetch(url), { onProgress: ({ total }) => totals.add(total) })).toEqual(items);
  expect([...totals]).toEqual([undefined]);
});

it("a fault in one clone of a response does not wait for the other", async () => {
  const response = await fetch((await serveUnfinished("[?")).url);
  await expect(decodeAsync(response.clone())).rejects.toThrow(DecodeError);
});

describe("a request body", () => {
  it.each([
    [413, `["${"x".repeat(5000)}`],
    [400, "[?"],
  ])("gets %i before it has ended, and the connection serves the next request", async (status, start) => {
    const sockets = new Set();
    const url = await serve(async (incoming, response) => {
      sockets.add(incoming.socket);
      try {
        response.end(JSON.stringify(await decodeAsync(incoming, { limits: { totalBytes: 1000 } })));
      } catch (error) {
        response.writeHead(error.limit === "totalBytes" ? 413 : 400).end(error.code);
      }
    });
    const options = { method: "POST", agent: new Agent({ keepAlive: true, maxSockets: 1 }) };
    const first = request(url, options);
    first.write(start);
    const [rejection] = await once(first, "response");
    expect(rejection.statusCode).toBe(status);
    first.end(Buffer.alloc(100_000, " "));
    await text(rejection);

    const [answer] = await once(request(url, options).end("[7]"), "response");
    expect([await text(answer), sockets.size]).toEqual(["[7]", 1]);
  });

  it("whose sender goes away is an error", async () => {
    let report;
    const outcome = new Promise((resolve) => {
      report = resolve;
    });
    const url = await serve((incoming) =>
      report(drain(decodeEach(incoming, { format: "ndjson", onProgress: () => sender.destroy() }))),
    );
    const sender = request(url, { method: "POST" }).on("error", () => {});
    sender.write("1\n");
    expect(await outcome).toMatchObject({ values: [1], error: { code: "ECONNRESET" } });
  });
});
