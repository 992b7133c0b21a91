import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each entry point's name in dist/, and its module in src/. */
export const ENTRIES = {
  index: "index",
  node: "node/index",
  access: "access/index",
  "stream-json": "interop/index",
  fuzz: "fuzz/index",
};
