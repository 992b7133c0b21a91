// `decodeAsync` decodes a small body in one go. That must change nothing that a caller can see.
import { PassThrough, Readable } from "node:stream";
import { describe, expect, it, vi } from "vitest";
import { decodeAsync, s } from "../../src/index.js";
import { serve, settle } from "../support/streams.js";

const bytes = (text) => new TextEncoder().encode(text);

/** Each makes a message that declares `length`, with the means to feed it. */
const MESSAGES = {
  "a Node message"(length) {
    const headers = length === undefined ? {} : { "content-length": String(length) };
    const source = Object.assign(new PassThrough(), { headers, statusCode: 502 });
    return {
      source,
      write: (text) => source.write(text),
      end: () => source.end(),
      fail: (error) => source.destroy(error),
      isReleased: () => source.destroyed,
    };
  },
  "a Response"(length) {
    let controller;
    const cancel = vi.fn();
    const body = new ReadableStream({ start: (given) => (controller = given), cancel });
    return {
      source: new Response(body, { status: 502, headers: length === undefined ? {} : { "content-length": length } }),
      write: (text) => controller.enqueue(bytes(text)),
      end: () => controller.close(),
      fail: (error) => controller.error(error),
      isReleased: () => cancel.mock.calls.length === 1,
    };
  },
};

describe.each(Object.entries(MESSAGES))("a small body in %s", (_, message) => {
  function sent(length, ...parts) {
    const { source, write, end } = message(length);
    for (const part of parts) write(part);
    end();
    return source;
  }

  it.each([undefined, 0, 2, 4, 100])("is read to its real end if it declares a length of %s", async (length) => {
    expect(await decodeAsync(sent(length, "12", "34"))).toBe(1234);
    expect(await decodeAsync(sent(length, "1234"))).toBe(1234);
  });

  it("keeps its limits, its status in errors, and runs a hook once", async () => {
    const limited = decodeAsync(sent(2, "12", "34"), { limits: { totalBytes: 3 } });
    await expect(limited).rejects.toMatchObject({ limit: "totalBytes" });
    await expect(decodeAsync(sent(4, "[[]]"), { limits: { depth: 1 } })).rejects.toMatchObject({ limit: "depth" });
    const hook = vi.fn((value) => value);
    const as = s.tuple([s.transform(s.int(), hook), s.int()]);
    await expect(decodeAsync(sent(8, "[1,true]"), { as })).rejects.toThrow(/\/1.*HTTP 502/);
    expect(hook).toHaveBeenCalledTimes(1);
  });

  it.each([undefined, 100])("fails at a fault while the sender stalls, with a length of %s", async (length) => {
    const { source, write, isReleased } = message(length);
    write("[1,]");
    await expect(decodeAsync(source)).rejects.toMatchObject({ code: "SYNTAX" });
    expect(isReleased()).toBe(true);
  });

  it("is released by an abort while its end is awaited", async () => {
    const { source, write, isReleased } = message(2);
    const controller = new AbortController();
    write("12");
    const result = decodeAsync(source, { signal: controller.signal });
    await settle();
    controller.abort("enough");
    await expect(result).rejects.toBe("enough");
    expect(isReleased()).toBe(true);
  });

  it("gives no result if it fails in place of its end", async () => {
    const { source, write, fail } = message(2);
    write("12");
    const result = decodeAsync(source);
    await settle();
    const error = new Error("reset");
    fail(error);
    await expect(result).rejects.toBe(error);
  });
});

it("keeps a chunk whose buffer the source reuses as it ends", async () => {
  const buffer = bytes("12");
  let pulls = 0;
  const pull = (controller) => (pulls++ === 0 ? controller.enqueue(buffer) : buffer.fill(0) && controller.close());
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  expect(await decodeAsync(new Response(body, { headers: { "content-length": 2 } }))).toBe(12);
});

it("fails on a Node stream that is destroyed with no error, before or during the call", async () => {
  const premature = { code: "ERR_STREAM_PREMATURE_CLOSE" };
  const stream = new Readable({ read() {} });
  stream.push("12");
  const result = decodeAsync(stream);
  stream.destroy();
  await expect(result).rejects.toMatchObject(premature);
  await expect(decodeAsync(stream)).rejects.toMatchObject(premature);
});

it("reads requests of every size around the bound, on one connection", async () => {
  const url = await serve(async (request, response) => response.end(String((await decodeAsync(request)).length)));
  for (const length of [0, 400, 65_533, 65_534, 65_535, 300_000]) {
    const response = await fetch(url, { method: "POST", body: JSON.stringify("x".repeat(length)) });
    expect(await response.json()).toBe(length);
  }
});
