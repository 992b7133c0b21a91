import { configDefaults, defineConfig } from "vitest/config";

// One file at a time, because packing builds dist/ afresh.
const patient = { fileParallelism: false, testTimeout: 300_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    fileParallelism: false,
    projects: [
      { test: { ...patient, name: "package", exclude: [...configDefaults.exclude, "playground/**"] } },
      {
        test: {
          ...patient,
          name: "playground",
          include: ["playground/*.test.js"],
          globalSetup: "playground/start-server.js",
          expect: { poll: { timeout: 120_000 } },
        },
      },
    ],
  },
});
