// The format that a file's extension implies.
import type { PathLike } from "node:fs";
import { hasProperty } from "../objects.js";

const nameOf = (path: PathLike): string =>
  typeof path === "object" && hasProperty(path, "pathname") ? path.pathname : String(path);

export const isNamedNdjson = (path: PathLike): boolean => /\.(?:ndjson|jsonl)(?:\.(?:gz|zst))?$/i.test(nameOf(path));
export const isNamedJsonc = (path: PathLike): boolean => /\.jsonc(?:\.(?:gz|zst))?$/i.test(nameOf(path));
