import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.js";

export default defineConfig({
  test: {
    setupFiles: ["test/support/eager-kernel.js"],
    testTimeout: 120_000,
    // By default one core is left idle, which on a machine with two is half of them.
    maxWorkers: "100%",
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.{js,ts}"], exclude: [SLOW] } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
  },
});
