import { createServer, get, request } from "node:http";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { decodeAsync, decodeEach, decodePartial, decoder, ResponseError } from "../../src/index.js";
import { gather } from "../parse/issues.js";

const options = { requireOk: true };
const CALLS = {
  decodeAsync: (source) => decodeAsync(source, options),
  decodeEach: (source) => gather(decodeEach(source, options)),
  decodePartial: async (source) => (await gather(decodePartial(source, options))).at(-1),
  decoder: (source) => decoder(options).decodeAsync(source),
};

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

let origin;
let onEndlessClosed;
const server = createServer(async (incoming, response) => {
  if (incoming.url === "/echo") return response.end(JSON.stringify(await decodeAsync(incoming, options)));
  response.writeHead(Number(incoming.url.slice(1, 4)), { "Retry-After": "7", "Set-Cookie": ["a=1", "b=2"] });
  if (!incoming.url.endsWith("/endless")) return response.end('["é"]');
  const write = () => response.write("x".repeat(50_000), (error) => error || write());
  response.on("close", onEndlessClosed);
  return write();
});

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

describe.each([
  ["fetch", (path) => fetch(origin + path)],
  ["node:http", (path) => new Promise((resolve) => get(origin + path, resolve))],
])("requireOk with %s", (_, open) => {
  it.each(Object.keys(CALLS))("makes %s reject a failed response, and take a good one", async (name) => {
    const error = await failureOf(CALLS[name](await open("/429")));
    expect(error).toBeInstanceOf(ResponseError);
    expect(error).toMatchObject({ name: "ResponseError", status: 429, body: '["é"]' });
    expect(error.message).toBe('The response was HTTP 429 Too Many Requests. Its body: ["é"]');
    expect([error.headers.get("Retry-After"), error.headers.get("set-cookie")]).toEqual(["7", "a=1, b=2"]);
    expect(await CALLS[name](await open("/299"))).toEqual(["é"]);
  });

  it("reads 64 KiB of an endless body, and closes the connection", async () => {
    const closed = new Promise((resolve) => (onEndlessClosed = resolve));
    expect((await failureOf(decodeAsync(await open("/500/endless"), options))).body).toBe("x".repeat(65_536));
    await closed;
  });

  it("is off by default", async () => {
    expect(await decodeAsync(await open("/500"))).toEqual(["é"]);
  });
});

describe("requireOk", () => {
  const failed = (source) => new Response(new ReadableStream(source), { status: 502 });

  it("takes a source that has no status", async () => {
    expect(await decodeAsync("[1]", options)).toEqual([1]);
    expect(await decodeAsync(new Request(origin, { method: "POST", body: "[1]" }), options)).toEqual([1]);
    const reply = await new Promise((resolve) => request(`${origin}/echo`, { method: "POST" }, resolve).end("[1]"));
    expect(await decodeAsync(reply)).toEqual([1]);
  });

  it("rejects a response with no body", async () => {
    await expect(decodeAsync(new Response(null, { status: 304 }), options)).rejects.toMatchObject({
      status: 304,
      body: "",
    });
    await expect(decodeAsync(Response.error(), options)).rejects.toMatchObject({ status: 0 });
  });

  it("counts bytes, and gives no half of a character", async () => {
    const { body } = await failureOf(decodeAsync(new Response("€".repeat(30_000), { status: 500 }), options));
    expect(body).toBe("€".repeat(21_845));
  });

  it("keeps the message short and printable", async () => {
    const { message } = await failureOf(decodeAsync(new Response("\u001b[2J\n".repeat(999), { status: 500 }), options));
    expect(message).toMatch(/^[ -~]{100,500}…$/);
  });

  it("keeps the status of a body that breaks off", async () => {
    const cause = new Error("reset");
    const chunks = [Buffer.from("Bad")];
    const pull = (controller) => (chunks.length > 0 ? controller.enqueue(chunks.pop()) : controller.error(cause));
    await expect(decodeAsync(failed({ pull }), options)).rejects.toMatchObject({ status: 502, body: "Bad", cause });
  });

  it("can be aborted while the body is awaited", async () => {
    const controller = new AbortController();
    let isCancelled = false;
    const decoding = decodeAsync(failed({ cancel: () => (isCancelled = true) }), {
      ...options,
      signal: controller.signal,
    });
    controller.abort();
    await expect(decoding).rejects.toMatchObject({ name: "AbortError" });
    expect(isCancelled).toBe(true);
  });
});
