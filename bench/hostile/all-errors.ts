import { worker } from "../harness/engines.ts";
import { figure, mebibytes } from "../report/format.ts";
import { underMib } from "../report/targets.ts";
import type measureAllErrors from "./all-errors.worker.ts";
import { type Section, shareOf } from "./section.ts";

const MAX_PEAK_MIB = 120;

export const ALL_ERRORS: Section = {
  title: 'With errors: "all"',
  columns: ["input", "refused after", "peak memory"],
  cases: { "all-errors": { label: "a million bad items" } },
  async measure(_id, { settings, engine, ours: build }) {
    const { totalMs, peakMemory } = await worker<typeof measureAllErrors>("hostile/all-errors")(
      { items: 1_000_000 * shareOf(settings) },
      { engine, build },
    );
    return { cells: [figure(totalMs, " ms"), mebibytes(peakMemory)], verdicts: underMib(peakMemory, MAX_PEAK_MIB) };
  },
};
