// GitHub's OpenAPI document, which GitHub publishes under the MIT licence. It comes from the package @octokit/openapi.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export const DOCUMENT = createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json");

/** The text of one of the document's examples. */
export function exampleText(name: string): string {
  return JSON.stringify(JSON.parse(readFileSync(DOCUMENT, "utf8")).components.examples[name].value);
}
