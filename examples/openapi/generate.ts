// Writes generated/zod.gen.ts: a zod schema for each model, request and response of some parts of GitHub's API.
import { createClient } from "@hey-api/openapi-ts";
import { DOCUMENT } from "./github.ts";

await createClient({
  input: DOCUMENT,
  output: "generated",
  plugins: ["zod"],
  parser: { filters: { tags: { include: ["issues", "pulls", "repos", "git", "users"] } } },
  logs: { file: false, level: "silent" },
});
