// Each library's way to filter a large file, and to change its items and write them back.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { type Program, programWorker } from "../large-files/time-program.ts";
import { isKept, KEPT_TYPE, markSeen } from "./task.ts";

const PROGRAMS = {
  async "decant-where"() {
    const { decodeFile } = await import("../../dist/node.js");
    return async ({ input, take }) => {
      for await (const item of decodeFile(input, { format: "ndjson", where: { type: KEPT_TYPE } })) take(item);
    };
  },
  async "readline-filter"() {
    const { createInterface } = await import("node:readline");
    return ({ input, take }) => {
      const lines = createInterface({ input: createReadStream(input), crlfDelay: Infinity });
      lines.on("line", (line) => {
        const item = JSON.parse(line);
        if (isKept(item)) take(item);
      });
      return once(lines, "close");
    };
  },
  async "decant-rewrite"() {
    const { decodeFile, encodeFile } = await import("../../dist/node.js");
    async function* changedItems(input: string) {
      for await (const item of decodeFile(input, { at: "data[*]" })) yield markSeen(item);
    }
    return ({ input, output }) => encodeFile(output, changedItems(input));
  },
  async "stream-json-rewrite"() {
    const { drain } = await import("stream-chain/utils/drain.js");
    const { pipe } = await import("stream-chain/utils/pipe.js");
    const { parseFile } = await import("stream-json/file/parser.js");
    const { stringerToFile } = await import("stream-json/file/stringer.js");
    const { disassembler } = await import("stream-json/core/disassembler.js");
    const { pick } = await import("stream-json/core/filters/pick.js");
    const { streamArray } = await import("stream-json/core/streamers/stream-array.js");
    return ({ input, output }) => {
      const rewrite = pipe(
        parseFile({ streamValues: false }),
        pick({ filter: "data", once: true, streamKeys: false }),
        streamArray(),
        ({ value }: { value: unknown }) => markSeen(value),
        disassembler({ streamValues: false }),
        stringerToFile(output, { useValues: true, makeArray: true }),
      );
      return drain(rewrite(input));
    };
  },
} satisfies Record<string, Program>;

export type ProgramId = keyof typeof PROGRAMS;

export default programWorker(PROGRAMS);
