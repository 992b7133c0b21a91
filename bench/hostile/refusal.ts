import { worker } from "../harness/engines.ts";
import { MIB } from "../harness/memory.ts";
import { figure, mebibytes } from "../report/format.ts";
import { withinMs } from "../report/targets.ts";
import { ENDLESS_CASES } from "./endless-cases.ts";
import type measureRefusal from "./refusal.worker.ts";
import type { Section } from "./section.ts";

const HEAP_MIB = 256;
const MAX_DELAY_MS = 1000;

export const REFUSAL: Section = {
  title: `Endless input, under a heap of ${HEAP_MIB} MiB`,
  columns: ["input", "limit", "refused after", "peak memory"],
  cases: ENDLESS_CASES,
  async measure(id, { settings, scratch, engine, ours: build }) {
    const { value, isSet, totalMs, delayMs, peakMemory } = await worker<typeof measureRefusal>("hostile/refusal")(
      { id, quick: settings.quick, scratch },
      { engine, build, flags: [`--max-old-space-size=${HEAP_MIB}`] },
    );
    const amount = value >= MIB ? `${value / MIB} MiB` : value.toLocaleString("en-US");
    const limit = `${ENDLESS_CASES[id].limit}: ${amount}${isSet ? "" : " (default)"}`;
    return {
      cells: [limit, figure(totalMs, " ms"), mebibytes(peakMemory)],
      verdicts: withinMs(delayMs, MAX_DELAY_MS, "from passing the limit,"),
    };
  },
};
