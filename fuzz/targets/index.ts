import type { Arbitrary } from "fast-check";
import type { Case } from "../cases/case.ts";
import * as chunks from "./chunks.ts";
import * as codegen from "./codegen.ts";
import * as jsonParse from "./json-parse.ts";
import * as kernel from "./kernel.ts";
import * as kernelValues from "./kernel-values.ts";
import * as lax from "./lax.ts";
import * as modes from "./modes.ts";
import * as numbers from "./numbers.ts";
import * as reuse from "./reuse.ts";

export interface Target {
  cases: Arbitrary<Case>;
  /** Throws, or says how the case ended. */
  check(given: Case): Promise<string>;
  /** Called before a search. What it gives is called afterwards, and throws if the search proved nothing. */
  beginAudit?(): () => void;
}

export const TARGETS: Record<string, Target> = {
  "json-parse": jsonParse,
  chunks,
  modes,
  lax,
  codegen,
  kernel,
  "kernel-values": kernelValues,
  reuse,
  numbers,
};
