import type { Settings } from "../options/settings.js";
import type { Format } from "./format.js";
import { ConcatFormat } from "./format-concat.js";
import { JSON_FORMAT } from "./format-json.js";
import { NDJSON_FORMAT } from "./format-ndjson.js";
import { SseFormat } from "./format-sse.js";

/** The format for one input. One that keeps no state is shared. */
export function formatFor({ format }: Settings): Format {
  switch (format) {
    case "json":
      return JSON_FORMAT;
    case "ndjson":
      return NDJSON_FORMAT;
    case "concat":
      return new ConcatFormat();
    case "sse":
      return new SseFormat();
  }
}
