// Each library's way to read the items of a large file.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import type { Options } from "../../dist/index.js";
import { type Program, programWorker } from "../large-files/time-program.ts";

const inBatches =
  (options: Options): Program =>
  async () => {
    const { decodeFile } = await import("../../dist/node.js");
    return async ({ input, take }) => {
      for await (const batch of decodeFile(input, options).batches()) for (const item of batch) take(item);
    };
  };

const PROGRAMS = {
  "decant-items": inBatches({ at: "data[*]" }),
  "decant-lines": inBatches({ format: "ndjson" }),
  async "decant-each"() {
    const { decodeFile } = await import("../../dist/node.js");
    return async ({ input, take }) => {
      for await (const item of decodeFile(input, { at: "data[*]" })) take(item);
    };
  },
  async "stream-json"() {
    const { none } = await import("stream-chain/core");
    const { drain } = await import("stream-chain/utils/drain.js");
    const { pipe } = await import("stream-chain/utils/pipe.js");
    const { parseFile } = await import("stream-json/file/parser.js");
    const { pick } = await import("stream-json/core/filters/pick.js");
    const { streamArray } = await import("stream-json/core/streamers/stream-array.js");
    return ({ input, take }) => {
      const consume = ({ value }: { value: unknown }) => {
        take(value);
        return none;
      };
      const tokens = parseFile({ streamValues: false });
      return drain(
        pipe(tokens, pick({ filter: "data", once: true, streamKeys: false }), streamArray(), consume)(input),
      );
    };
  },
  async streamparser() {
    const { JSONParser } = await import("@streamparser/json");
    return async ({ input, take }) => {
      const parser = new JSONParser({ paths: ["$.data.*"], keepStack: false });
      parser.onValue = ({ value }) => take(value);
      for await (const chunk of createReadStream(input)) parser.write(chunk);
    };
  },
  async "json-ext"() {
    const { parseChunked } = await import("@discoveryjs/json-ext");
    return async ({ input, take }) => {
      const { data } = await parseChunked(createReadStream(input, "utf8"));
      for (const item of data) take(item);
    };
  },
  async readline() {
    const { createInterface } = await import("node:readline");
    return ({ input, take }) => {
      const lines = createInterface({ input: createReadStream(input), crlfDelay: Infinity });
      lines.on("line", (line) => take(JSON.parse(line)));
      return once(lines, "close");
    };
  },
} satisfies Record<string, Program>;

export type ProgramId = keyof typeof PROGRAMS;

export default programWorker(PROGRAMS);
