import { join } from "node:path";
import { expect, it } from "vitest";
import { run, tool } from "../commands.js";

const rootDir = join(import.meta.dirname, "jest");

it.each([
  ["node", "real timers", {}],
  ["node", "fake timers from the start", { fakeTimers: { enableGlobally: true } }],
  ["node", "legacy fake timers", { fakeTimers: { enableGlobally: true, legacyFakeTimers: true } }],
  ["jsdom", "real timers", {}],
  ["jsdom", "fake timers from the start", { fakeTimers: { enableGlobally: true } }],
])("a user's tests pass in Jest's %s environment with %s", (testEnvironment, _, more) => {
  const testRegex = `(anywhere|${testEnvironment})\\.cjs$`;
  const config = { rootDir, testEnvironment, testRegex, transform: {}, testTimeout: 60_000, ...more };
  const report = run(tool("jest"), ["--config", JSON.stringify(config), "--runInBand", "--json"], { cwd: rootDir });
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTestSuites: 2, numPendingTests: 0 });
});
