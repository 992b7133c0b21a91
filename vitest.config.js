import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.js";

// Most quick files share a process, and so load and warm the library once. These need it fresh: they mock something,
// or count what the kernel does.
const ISOLATED = readdirSync(join(import.meta.dirname, "test"), { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".test.js"))
  .filter(
    (file) =>
      file.startsWith("test/kernel/") ||
      /\bvi\.(mock|resetModules|stubGlobal)\(/.test(readFileSync(join(import.meta.dirname, file), "utf8")),
  );

// No test uses TLS, and reading extra certificates can double the time that each process takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    setupFiles: ["test/support/eager-kernel.js"],
    testTimeout: 120_000,
    // By default one core is left idle, which on a machine with two is half of them.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "quick", include: ["test/**/*.test.{js,ts}"], exclude: [SLOW, ...ISOLATED], isolate: false },
      },
      { extends: true, test: { name: "quick-isolated", include: ISOLATED, exclude: [SLOW] } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
  },
});
