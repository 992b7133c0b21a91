// The packed package, in the tools that applications use it with. These need a newer Node than the library does.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, it } from "vitest";
import { ROOT } from "../../scripts/entries.js";
import { install } from "../../scripts/packages.js";
import { COMPILERS, pack, run } from "../commands.js";

const HERE = import.meta.dirname;
const NODE_26 = join(ROOT, "runtimes/node_modules/node/bin/node");

beforeAll(() => {
  install(HERE);
  const installed = join(HERE, "node_modules/decant-json");
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed);
  const folder = mkdtempSync(join(tmpdir(), "decant-frameworks-"));
  run("tar", ["-xzf", pack(folder).tarball, "--strip-components=1", "-C", installed]);
  rmSync(folder, { recursive: true });
});

it("Next.js builds it into edge middleware with webpack, and runs it there", () => {
  const options = { cwd: join(HERE, "next"), env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" } };
  // The build fails if the middleware could generate code.
  run(NODE_26, [join(HERE, "node_modules/next/dist/bin/next"), "build", "--webpack"], options);
  const printed = run(NODE_26, ["serve.js", '{"order_id":7}', "{}"], options);
  expect(JSON.parse(printed.trim().split("\n").at(-1))).toMatchObject([
    [200, { id: 7, runtime: "edge-runtime" }],
    [400, { errors: [{ pointer: expect.stringMatching(/\/order_id$/), code: "MISSING_FIELD" }] }],
  ]);
});

it.each(Object.keys(COMPILERS))("the programs compile under strict TypeScript %s", (version) => {
  expect(run(COMPILERS[version], ["-p", HERE])).toBe("");
});

// Each program asserts what it expects.
it.each(["ai-sdk", "hono", "tanstack-form", "trpc"])("shapes work in %s", (name) => {
  expect(run(NODE_26, [`${name}.ts`], { cwd: join(HERE, "programs") })).toBe("");
});

it.each(["development", "production"])("Metro bundles it for %s with React Native's preset", async (mode) => {
  const bundle = run(NODE_26, ["bundle.js", mode], { cwd: join(HERE, "metro"), maxBuffer: 2 ** 26 });
  // Like React Native, this global object has no crypto, Web streams, text coders or WebAssembly.
  const sandbox = { setTimeout, WebAssembly: undefined };
  runInNewContext(bundle, sandbox);
  expect(await sandbox.observed).toEqual({
    isInstance: true,
    name: "Zoë 😀",
    text: '{"user_id":18446744073709551616,"full_name":"Zoë 😀"}',
    count: 200,
    date: "2024-05-01T04:30:00.000Z",
    failure: [true, "WRONG_TYPE", "/full_name"],
    required: [1],
  });
});
