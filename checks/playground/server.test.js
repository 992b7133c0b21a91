import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { fileURLToPath } from "node:url";
import { expect, inject, it } from "vitest";

const address = inject("address");

/** `fetch` would tidy the path before sending it. */
async function statusOf(path) {
  const [response] = await once(get(address, { path }), "response");
  return response.resume().statusCode;
}

it("listens on loopback", () => {
  expect(new URL(address).hostname).toBe("127.0.0.1");
});

it.each(["/", "/?a=1", "/worker/main.js", "/dist/index.js", "/dist/infer.js"])("serves %s", async (path) => {
  expect(await statusOf(path)).toBe(200);
});

it.each(["/main.ts", "/../serve.ts", "/dist/../package.json", "/dist/%2e%2e/package.json", "/dist/", "/%"])(
  "does not serve %s",
  async (path) => {
    expect(await statusOf(path)).toBe(404);
  },
);

it("takes no upload", async () => {
  expect((await fetch(address, { method: "POST", body: "[]" })).status).toBe(405);
});

it.each([
  ["http", /PORT must be a number/],
  [new URL(address).port, /address already in use/],
])("says why it cannot use a port (%#)", (PORT, message) => {
  const script = fileURLToPath(new URL("../../playground/serve.ts", import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", script], {
    env: { ...process.env, PORT },
    encoding: "utf8",
  });
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});
