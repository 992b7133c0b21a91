// What a file's name says about its format. It never changes how a file is read that is sound as plain JSON.
import { statSync } from "node:fs";
import { DecodeError } from "../errors.js";
import { openBytes } from "../node/file-source.js";
import type { Settings } from "../options/settings.js";
import type { Options } from "../options/types.js";
import { eventPlan } from "../parse/outputs/events.js";
import { TextParser } from "../parse/text-parser.js";
import { iterateValues } from "../stream/iterators.js";

const isNamedNdjson = (file: string): boolean => /\.(?:ndjson|jsonl)(?:\.gz)?$/i.test(file);

/** For NDJSON the answer comes at the second line. A pipe cannot be read twice, and so is taken on trust. */
async function isOneDocument(file: string, settings: Settings): Promise<boolean> {
  if (!statSync(file).isFile()) return true;
  // The lines after the first are not to pass for surrounding text.
  const allow = settings.allow.filter((name) => name !== "surroundingText");
  const parser = new TextParser(eventPlan({ ...settings, allow, at: undefined }, "none"), "stream");
  const skip = (): boolean => true;
  parser.listen({ open: skip, key: skip, value: skip, close: skip });
  try {
    for await (const _ of iterateValues(openBytes(file), parser, {}));
    return true;
  } catch (error) {
    // Any other failure will come again, and be reported, when the file is read.
    return !(error instanceof DecodeError);
  }
}

/** The options that a name adds. `needsLines` is for flags that one document would not do for. */
export async function optionsByName(file: string, settings: Settings, needsLines: boolean): Promise<Options> {
  if (/\.jsonc(?:\.gz)?$/i.test(file)) return { jsonc: true };
  return isNamedNdjson(file) && (needsLines || !(await isOneDocument(file, settings))) ? { format: "ndjson" } : {};
}
