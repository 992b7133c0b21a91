import { pathToFileURL } from "node:url";
import { bundleWorker } from "../harness/builds.ts";
import { worker } from "../harness/engines.ts";
import { timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import { figure, size, times } from "../report/format.ts";
import { atLeast, atMost } from "../report/targets.ts";
import type measureScaling from "./scaling.worker.ts";
import { SCALING_CASES } from "./scaling-cases.ts";
import { type Section, shareOf } from "./section.ts";

export const ROUNDS = 3;
const ROUND_MS = 20;
// Linear work gives 10 and quadratic work 100. The margin above 10 is for input that outgrows the processor's caches.
const MAX_GROWTH = 15;
const MIN_SPEED_AGAINST_NO_CODEGEN = 0.5;

export const SCALING: Section = {
  title: "Input made to be slow",
  columns: ["input", "size", "time", "growth", "JSON.parse's growth", "speed against codegen: false"],
  cases: SCALING_CASES,
  async measure(id, { settings, engine, ours: build, other }) {
    const otherBundle = other && pathToFileURL(await bundleWorker("hostile/scaling", other, "node")).href;
    const request = { id, share: shareOf(settings), timing: timingOf(settings, ROUNDS, ROUND_MS), otherBundle };
    const measured = await worker<typeof measureScaling>("hostile/scaling")(request, { engine, build });
    const { small, large, noCodegen, smallNative, largeNative } = measured.times;
    const growth = medianRatio(large, small);
    const speed = medianRatio(noCodegen, large);
    return {
      cells: [
        size(measured.bytes),
        figure(median(large), " ms"),
        times(growth),
        times(largeNative && medianRatio(largeNative, smallNative)),
        times(speed),
      ],
      verdicts: [
        ...(SCALING_CASES[id].isQuadratic ? [] : atMost(growth, MAX_GROWTH, "growth")),
        ...atLeast(speed, MIN_SPEED_AGAINST_NO_CODEGEN, "against codegen: false"),
      ],
      paired: measured.paired,
    };
  },
};
