import { defineConfig } from "vitest/config";

export default defineConfig({
  // One file at a time, because packing builds dist/ afresh.
  test: { fileParallelism: false, testTimeout: 300_000, hookTimeout: 600_000 },
});
