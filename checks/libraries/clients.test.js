import { once } from "node:events";
import { gzipSync } from "node:zlib";
import nodeFetch from "node-fetch";
import { fetch, request } from "undici";
import { describe, expect, it } from "vitest";
import { decodeAsync, decodeEach } from "../../dist/index.js";
import { withServer } from "../../examples/loopback.ts";

const CLIENTS = [
  ["undici's request", async (url) => (await request(url)).body, false],
  ["undici's fetch", fetch, false],
  ["node-fetch 2", nodeFetch, false],
  ["node-fetch 2 with gzip", nodeFetch, true],
];

// An error that nothing handles fails the whole run.
describe.each(CLIENTS)("%s", (_, open, isGzip) => {
  const headers = isGzip ? { "content-encoding": "gzip" } : {};
  const pack = (text) => (isGzip ? gzipSync(text) : text);

  /** Serves a body that never ends, and waits until the client has let go of it. */
  function withUnfinished(start, use) {
    let closed;
    function handle(_request, response) {
      closed = once(response, "close");
      response.writeHead(200, headers).write(pack(start));
    }
    return withServer(handle, async (url) => {
      await use(await open(url));
      await closed;
    });
  }

  it("gives a whole body", async () => {
    const handle = (_request, response) => response.writeHead(200, headers).end(pack('{"a_b":1}'));
    expect(await withServer(handle, async (url) => decodeAsync(await open(url), { keys: "camel" }))).toEqual({ aB: 1 });
  });

  it("gives the DecodeError for a bad body, and closes the connection", () =>
    withUnfinished("[1,?", (body) => expect(decodeAsync(body)).rejects.toMatchObject({ code: "SYNTAX" })));

  it("closes the connection at a break", () =>
    withUnfinished("[1,", async (body) => {
      for await (const item of decodeEach(body)) return expect(item).toBe(1);
      expect.unreachable();
    }));

  it("closes the connection when the signal is already aborted", () =>
    withUnfinished("[1,", (body) => expect(decodeAsync(body, { signal: AbortSignal.abort("no") })).rejects.toBe("no")));
});

it("a fault in one clone of a node-fetch 2 response leaves the other whole", async () => {
  let reply;
  function handle(_request, response) {
    reply = response;
    response.write("[?");
  }
  await withServer(handle, async (url) => {
    const response = await nodeFetch(url);
    await expect(decodeAsync(response.clone())).rejects.toMatchObject({ code: "SYNTAX" });
    reply.end("]");
    expect(await response.text()).toBe("[?]");
  });
});
