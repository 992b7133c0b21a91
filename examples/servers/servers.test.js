import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const ORDER = '{"customer_id":7,"lines":[{"product_code":"Ä1"},{"product_code":"B2","quantity":3}],"note":"x"}';
const ACCEPTED = {
  status: 201,
  body: {
    customerId: 7,
    lines: [
      { productCode: "Ä1", quantity: 1 },
      { productCode: "B2", quantity: 3 },
    ],
  },
};
const headers = { "content-type": "application/json" };

describe.each(["express.ts", "fastify.ts", "hono.ts"])("%s", (file) => {
  let server;
  let url;

  beforeAll(async () => {
    const env = { ...process.env, PORT: "0" };
    server = spawn(process.execPath, ["--import", "tsx", file], {
      cwd: import.meta.dirname,
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    url = await new Promise((resolve, reject) => {
      server.stdout.once("data", (line) => resolve(String(line).trim()));
      server.once("exit", (status) => reject(new Error(`${file} ended with status ${status}.`)));
    });
  });

  afterAll(() => server.kill());

  async function post(body) {
    const response = await fetch(url, { method: "POST", headers, body });
    if (!response.ok) expect(response.headers.get("content-type")).toContain("application/problem+json");
    return { status: response.status, body: await response.json() };
  }

  /** The answer to a body that is begun and never ended. */
  async function postUnfinished(start) {
    const upload = request(url, { method: "POST", headers });
    upload.write(start);
    const [response] = await once(upload, "response");
    const answer = { status: response.statusCode, body: await json(response) };
    upload.destroy();
    return answer;
  }

  it.each([
    ["UTF-8", ORDER],
    ["UTF-16 with a BOM", Buffer.from(`\ufeff${ORDER}`, "utf16le")],
    ["just as many bytes as the limit", ORDER + " ".repeat(100_000 - Buffer.byteLength(ORDER))],
  ])("accepts an order in %s", async (_name, body) => {
    expect(await post(body)).toEqual(ACCEPTED);
  });

  it.each([
    ["SYNTAX", "", "<html>"],
    ["TRUNCATED", "", ""],
    ["MISSING_FIELD", "/customer_id", '{"lines":[]}'],
    ["WRONG_TYPE", "/lines/0/quantity", '{"customer_id":7,"lines":[{"product_code":"A1","quantity":"2"}]}'],
  ])("answers 400 for %s", async (code, pointer, body) => {
    const detail = expect.any(String);
    expect(await post(body)).toEqual({
      status: 400,
      body: { status: 400, title: "Bad Request", detail, errors: [{ code, pointer, detail }] },
    });
  });

  it("answers 400 for no body at all, and for deep nesting", async () => {
    expect((await fetch(url, { method: "POST" })).status).toBe(400);
    expect(await post(`{"note":${"[".repeat(40)}`)).toMatchObject({
      status: 400,
      body: { errors: [{ code: "LIMIT" }] },
    });
  });

  it("answers 413 for a long body, and goes on serving", async () => {
    expect(await post(ORDER.padEnd(150_000))).toMatchObject({ status: 413, body: { errors: [{ code: "LIMIT" }] } });
    expect(await post(ORDER)).toEqual(ACCEPTED);
  });

  it("refuses a body before it has ended", async () => {
    expect(await postUnfinished('{"customer_id":"7",')).toMatchObject({
      status: 400,
      body: { errors: [{ code: "WRONG_TYPE" }] },
    });
    expect(await postUnfinished("{".padEnd(100_001))).toMatchObject({
      status: 413,
      body: { errors: [{ code: "LIMIT" }] },
    });
  });
});
