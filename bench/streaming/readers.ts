// Each reader loads only its own library, so that no other counts towards its memory.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import type { Options } from "../../dist/index.js";

/** Reads the file at a path, and hands each item to `take`. */
type Read = (path: string, take: (item: unknown) => void) => Promise<unknown>;

interface Reader {
  label: string;
  load(): Promise<Read>;
}

const inBatches = (options: Options) => async (): Promise<Read> => {
  const { decodeFile } = await import("../../dist/node.js");
  return async (path, take) => {
    for await (const batch of decodeFile(path, options).batches()) for (const item of batch) take(item);
  };
};

export const READERS = {
  "decant-items": { label: "decant, in batches", load: inBatches({ at: "data[*]" }) },
  "decant-lines": { label: "decant, in batches", load: inBatches({ format: "ndjson" }) },
  "decant-each": {
    label: "decant, item by item",
    async load() {
      const { decodeFile } = await import("../../dist/node.js");
      return async (path, take) => {
        for await (const item of decodeFile(path, { at: "data[*]" })) take(item);
      };
    },
  },
  "stream-json": {
    label: "stream-json",
    async load() {
      const { none } = await import("stream-chain/core");
      const { drain } = await import("stream-chain/utils/drain.js");
      const { pipe } = await import("stream-chain/utils/pipe.js");
      const { parseFile } = await import("stream-json/file/parser.js");
      const { pick } = await import("stream-json/core/filters/pick.js");
      const { streamArray } = await import("stream-json/core/streamers/stream-array.js");
      return (path, take) => {
        const consume = ({ value }: { value: unknown }) => {
          take(value);
          return none;
        };
        const tokens = parseFile({ streamValues: false });
        return drain(
          pipe(tokens, pick({ filter: "data", once: true, streamKeys: false }), streamArray(), consume)(path),
        );
      };
    },
  },
  streamparser: {
    label: "@streamparser/json",
    async load() {
      const { JSONParser } = await import("@streamparser/json");
      return async (path, take) => {
        const parser = new JSONParser({ paths: ["$.data.*"], keepStack: false });
        parser.onValue = ({ value }) => take(value);
        for await (const chunk of createReadStream(path)) parser.write(chunk);
      };
    },
  },
  "json-ext": {
    label: "@discoveryjs/json-ext",
    async load() {
      const { parseChunked } = await import("@discoveryjs/json-ext");
      return async (path, take) => {
        const { data } = await parseChunked(createReadStream(path, "utf8"));
        for (const item of data) take(item);
      };
    },
  },
  readline: {
    label: "readline + JSON.parse",
    async load() {
      const { createInterface } = await import("node:readline");
      return (path, take) => {
        const lines = createInterface({ input: createReadStream(path), crlfDelay: Infinity });
        lines.on("line", (line) => take(JSON.parse(line)));
        return once(lines, "close");
      };
    },
  },
} satisfies Record<string, Reader>;

export type ReaderId = keyof typeof READERS;
