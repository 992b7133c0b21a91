import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { Agent, request } from "node:http";
import { connect, createServer } from "node:http2";
import { compose } from "node:stream";
import { text } from "node:stream/consumers";
import { createGunzip, gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DecodeStream, decodeAsync, decodeEach, untrustedLimits } from "../../src/index.js";
import { decodeFile } from "../../src/node/index.js";
import { ADAPTERS, drain, saveFile, serve, settle } from "../support/streams.js";

const ndjson = { format: "ndjson" };

// An error that nothing handles fails the whole run.
describe("a Node stream that fails when it is released", () => {
  const composed = (content) => compose(createReadStream(saveFile(gzipSync(content))), createGunzip());
  const many = "1,".repeat(500_000);

  it("gives the DecodeError for a bad body", async () => {
    await expect(decodeAsync(composed(`[?${many}`))).rejects.toMatchObject({ code: "SYNTAX" });
    await settle();
  });

  it("is destroyed in silence by a break", async () => {
    const source = composed(`[${many}`);
    for await (const _item of decodeEach(source)) break;
    await settle();
    expect(source.destroyed).toBe(true);
  });

  it("gives the reason of a signal that was already aborted", async () => {
    const source = createReadStream(`${saveFile("")}.not`);
    await expect(decodeAsync(source, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    await vi.waitUntil(() => source.closed);
  });
});

describe("an abort", () => {
  it.each(["decodeEach", "DecodeStream", "decodeTransform"])("in the last batch fails %s", async (name) => {
    const controller = new AbortController();
    const options = { ...ndjson, at: "rows[*]", onError() {}, signal: controller.signal };
    async function* aborting() {
      for await (const value of ADAPTERS[name](['{"rows":[1,2,3]}'], options)) {
        await settle();
        yield controller.abort("enough") ?? value;
      }
    }
    const { values, error } = await drain(aborting());
    expect([values, error?.cause ?? error]).toEqual([[1], "enough"]);
  });

  it("discards the values that are queued before a fault", async () => {
    const controller = new AbortController();
    const { readable, writable } = new DecodeStream({ signal: controller.signal });
    await expect(writable.getWriter().write("[1,2,?")).rejects.toMatchObject({ code: "SYNTAX" });
    controller.abort("enough");
    expect(await drain(readable)).toEqual({ values: [], error: "enough" });
  });

  it("by a signal that has no reason is an AbortError", async () => {
    const signal = Object.assign(new EventTarget(), { aborted: true });
    await expect(decodeAsync("1", { signal })).rejects.toMatchObject({ name: "AbortError" });
  });

  it("ends the wait for a source that is slow to stop", async () => {
    const controller = new AbortController();
    const iterator = {
      next: async () => ({ value: "?" }),
      return: () => new Promise(() => setImmediate(() => controller.abort())),
    };
    const call = decodeAsync({ [Symbol.asyncIterator]: () => iterator }, { signal: controller.signal });
    await expect(call).rejects.toMatchObject({ code: "SYNTAX" });
  });
});

it("a return during a wait does not take a cut number for a whole one", async () => {
  const source = new ReadableStream({ start: (controller) => controller.enqueue("12") });
  const items = decodeEach(source, ndjson)[Symbol.asyncIterator]();
  const waiting = items.next();
  await settle();
  await items.return();
  expect(await waiting).toEqual({ value: undefined, done: true });
});

describe.skipIf(process.platform !== "linux").each([
  ["plain", (lines) => lines],
  ["gzip", gzipSync],
])("a %s FIFO whose writer stays", (_, pack) => {
  async function start(options) {
    const path = `${saveFile("")}.fifo`;
    execFileSync("mkfifo", [path]);
    const items = decodeFile(path, { ...ndjson, ...options })[Symbol.asyncIterator]();
    const first = items.next();
    const writer = await open(path, "w");
    onTestFinished(() => writer.close());
    await writer.write(pack("1\n"));
    expect((await first).value).toBe(1);
    return { items, writer };
  }

  it("is read to its end", async () => {
    const { items, writer } = await start();
    await writer.write(pack("2\n"));
    await writer.close();
    expect(await drain(items)).toEqual({ values: [2] });
  });

  it("is closed by a break", async () => {
    const { items, writer } = await start();
    await items.return();
    await expect(writer.write("2")).rejects.toMatchObject({ code: "EPIPE" });
  });

  it("is closed by an abort during a read", async () => {
    const controller = new AbortController();
    const { items, writer } = await start({ signal: controller.signal });
    const waiting = items.next();
    await settle();
    controller.abort("enough");
    await expect(waiting).rejects.toBe("enough");
    await expect(writer.write("2")).rejects.toMatchObject({ code: "EPIPE" });
  });
});

it.each([
  ["stream", (stream) => [stream, (status) => stream.respond({ ":status": status }, { endStream: true })]],
  ["request", (incoming, response) => [incoming, (status) => response.writeHead(status).end()]],
])("an HTTP/2 %s past totalBytes can be answered", async (event, partsOf) => {
  const server = createServer().on(event, async (...given) => {
    const [body, answer] = partsOf(...given);
    answer(await decodeAsync(body, { limits: { totalBytes: 1000 } }).catch(() => 413));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const session = connect(`http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => {
    session.destroy();
    server.close();
  });
  async function post(body) {
    const stream = session.request({ ":method": "POST" }).end(body).resume();
    const [[headers]] = await Promise.all([once(stream, "response"), once(stream, "close")]);
    return headers[":status"];
  }
  expect([await post(`"${"x".repeat(300_000)}"`), await post("201")]).toEqual([413, 201]);
});

describe("the manual's server for compressed requests", () => {
  async function start() {
    const page = readFileSync(new URL("../../docs/streams.md", import.meta.url), "utf8");
    const [, sample] = page.match(/### Compressed requests.*?```ts(.*?)```/s);
    const entry = JSON.stringify(new URL("../../dist/index.js", import.meta.url));
    const { server } = await import(
      `data:text/javascript,${encodeURIComponent(sample.replace('"decant-json"', entry))}`
    );
    const [handler] = server.listeners("request");
    const calls = [];
    const sockets = new Set();
    const url = await serve((incoming, response) => {
      sockets.add(incoming.socket);
      calls.push(handler(incoming, response));
    });
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const post = () => request(url, { method: "POST", agent, headers: { "content-encoding": "gzip" } });
    return { post, calls, sockets };
  }

  it.each([
    ["passes the limit", 413, () => gzipSync(" ".repeat(untrustedLimits.totalBytes + 1_000_000), { level: 0 })],
    ["is bad JSON", 400, () => gzipSync(`?${" ".repeat(1_000_000)}`, { level: 0 })],
    ["is not gzip", 400, () => " ".repeat(1_000_000)],
    ["has padding after its end", 200, () => Buffer.concat([gzipSync("1"), Buffer.alloc(1_000_000)])],
  ])("answers a body that %s with %i, and then the next request", async (_, status, body) => {
    const { post, sockets } = await start();
    const [first] = await once(post().end(body()), "response");
    await text(first);
    const [second] = await once(post().end(gzipSync("[7]")), "response");
    expect([first.statusCode, await text(second), sockets.size]).toEqual([status, "[7]", 1]);
  });

  it("settles when the client drops", async () => {
    const { post, calls } = await start();
    const sender = post().on("error", () => {});
    sender.write(gzipSync("[1,2,3]").subarray(0, 14));
    await vi.waitUntil(() => calls.length === 1, { timeout: 60_000 });
    sender.destroy();
    await expect(calls[0]).resolves.toBeUndefined();
  });
});
