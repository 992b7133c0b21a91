import { worker } from "../harness/engines.ts";
import { size } from "../report/format.ts";
import { atMost } from "../report/targets.ts";
import { INTEGER_KEY_CASES } from "./integer-key-cases.ts";
import type measureIntegerKeys from "./integer-keys.worker.ts";
import { type Section, shareOf } from "./section.ts";

const OBJECTS = 10_000;
// The heap cannot be counted more exactly than this.
const MAX_HEAP_RATIO = 1.1;

export const INTEGER_KEYS: Section = {
  title: "The heap that one object with integer keys takes",
  columns: ["keys", "JSON.parse", "plain data", "s.record", "s.record, codegen: false"],
  cases: INTEGER_KEY_CASES,
  async measure(id, { settings, engine, ours: build }) {
    const { native, plain, record, noCodegen } = await worker<typeof measureIntegerKeys>("hostile/integer-keys")(
      { id, objects: OBJECTS * shareOf(settings) },
      { engine, build, flags: ["--expose-gc"] },
    );
    const ours = [plain, record, noCodegen];
    return {
      cells: [native, ...ours].map(size),
      verdicts: atMost(Math.max(...ours) / native, MAX_HEAP_RATIO, "heap against JSON.parse"),
    };
  },
};
