import * as chunks from "./chunks.js";
import * as codegen from "./codegen.js";
import * as jsonParse from "./json-parse.js";
import * as kernel from "./kernel.js";
import * as modes from "./modes.js";
import * as numbers from "./numbers.js";
import * as reuse from "./reuse.js";

/** Each has `cases`, an arbitrary of plain data, and `check(case)`, which throws or says how the case ended. */
export const TARGETS = { "json-parse": jsonParse, chunks, modes, codegen, kernel, reuse, numbers };
