import { BUILDER_CASES } from "./builder-cases.ts";
import { CHUNK_CASES, KEY_CASES, OPTION_CASES } from "./option-cases.ts";
import type { Case } from "./setup.ts";

const GROUPS = { builder: BUILDER_CASES, option: OPTION_CASES, keys: KEY_CASES, chunk: CHUNK_CASES };

export const CASES: Record<string, Case> = Object.fromEntries(
  Object.entries(GROUPS).flatMap(([group, cases]) =>
    Object.entries(cases).map(([id, each]) => [`${group}-${id}`, each]),
  ),
);
