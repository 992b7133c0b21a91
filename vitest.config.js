import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { ENTRIES } from "./scripts/entries.js";

const EAGER = { setupFiles: ["test/support/eager-kernel.js"] };
const SLOW = "test/**/*.slow.test.js";

const TESTS = readdirSync(join(import.meta.dirname, "test"), { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".test.js"));
const MOCKS = /\bvi\.(mock|resetModules|stubGlobal)\(/;
const read = (file) => readFileSync(join(import.meta.dirname, file), "utf8");

// Most quick files share a process, and so load and warm the library once. These need it fresh: they mock something,
// or count what the kernel does.
const ISOLATED = TESTS.filter((file) => file.startsWith("test/kernel/") || MOCKS.test(read(file)));

// The quick tests that use only the entry points also run on the build, and there with the kernel as programs have it.
const BUILT_FILES = Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [`${path}.js`, `${name}.js`]));
const ON_BUILD = Object.entries(BUILT_FILES).map(([source, built]) => ({
  find: new RegExp(`^(\\.\\./)+src/${source}$`),
  replacement: join(import.meta.dirname, "dist", built),
}));
const LOOK_INSIDE = TESTS.filter((file) => {
  const text = read(file);
  const sources = text.match(/(?<=src\/)[\w/-]+\.js/g) ?? [];
  return sources.some((source) => !(source in BUILT_FILES)) || MOCKS.test(text);
});

// No test uses TLS, and reading extra certificates can double the time that each process takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    testTimeout: 120_000,
    // By default one core is left idle, which on a machine with two is half of them.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          ...EAGER,
          name: "quick",
          include: ["test/**/*.test.{js,ts}"],
          exclude: [SLOW, ...ISOLATED],
          isolate: false,
        },
      },
      { extends: true, test: { ...EAGER, name: "quick-isolated", include: ISOLATED, exclude: [SLOW] } },
      { extends: true, test: { ...EAGER, name: "slow", include: [SLOW] } },
      {
        extends: true,
        resolve: { alias: ON_BUILD },
        test: {
          setupFiles: ["test/support/kernel-stats.js"],
          name: "built",
          include: TESTS,
          exclude: [SLOW, "test/{cli,docs}/**", ...LOOK_INSIDE],
        },
      },
    ],
  },
});
