import type { Settings } from "../../options/settings.js";
import { ConcatFormat } from "./concat.js";
import type { Format } from "./format.js";
import { JSON_FORMAT } from "./json.js";
import { NDJSON_FORMAT } from "./ndjson.js";
import { SseFormat } from "./sse.js";

/** The format for one input. One that keeps no state is shared. */
export function formatFor(settings: Settings): Format {
  switch (settings.format) {
    case "json":
      return JSON_FORMAT;
    case "ndjson":
      return NDJSON_FORMAT;
    case "concat":
      return new ConcatFormat();
    case "sse":
      return new SseFormat(settings);
  }
}
