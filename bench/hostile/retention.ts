import { pathToFileURL } from "node:url";
import { bundleWorker } from "../harness/builds.ts";
import { worker } from "../harness/engines.ts";
import { mebibytes } from "../report/format.ts";
import { underMib } from "../report/targets.ts";
import type measureRetention from "./retention.worker.ts";
import { RETENTION_CASES } from "./retention-cases.ts";
import { type Section, shareOf } from "./section.ts";

export const RETENTION: Section = {
  title: "Memory that stays in use",
  columns: ["after", "on the heap", "outside it"],
  cases: RETENTION_CASES,
  async measure(id, { settings, engine, ours: build }) {
    const watcher = pathToFileURL(await bundleWorker("hostile/web-assembly", build, "node")).href;
    // V8's own cache would hold every generated function for some time after its decoder has gone.
    const flags = ["--expose-gc", "--no-compilation-cache", "--import", watcher];
    const { heap, outsideHeap } = await worker<typeof measureRetention>("hostile/retention")(
      { id, share: shareOf(settings), watcher },
      { engine, build, flags },
    );
    const { maxMib } = RETENTION_CASES[id];
    const verdicts =
      "inAll" in maxMib
        ? underMib(heap + outsideHeap, maxMib.inAll)
        : underMib(outsideHeap, maxMib.outsideHeap, "outside the heap");
    return { cells: [mebibytes(heap), mebibytes(outsideHeap)], verdicts };
  },
};
