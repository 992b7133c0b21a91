import { pathToFileURL } from "node:url";
import { messageOf } from "../harness/agreement.ts";
import { bundleWorker } from "../harness/builds.ts";
import { worker } from "../harness/engines.ts";
import { MIB } from "../harness/memory.ts";
import { type Settings, timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { atLeast, figure, type Line, mebibytes, type Report, size, times, under, verdict } from "../report/format.ts";
import type measureAllErrors from "./all-errors.worker.ts";
import { ENDLESS_CASES } from "./endless-cases.ts";
import { INTEGER_KEY_CASES } from "./integer-key-cases.ts";
import type measureIntegerKeys from "./integer-keys.worker.ts";
import type measureRefusal from "./refusal.worker.ts";
import type measureRetention from "./retention.worker.ts";
import { RETENTION_CASES } from "./retention-cases.ts";
import type measureScaling from "./scaling.worker.ts";
import { SCALING_CASES } from "./scaling-cases.ts";

const ROUNDS = 3;
const ROUND_MS = 20;
// Linear work gives 10 and quadratic work 100. The room above 10 is for input that outgrows the processor's caches.
const MAX_GROWTH = 15;
const MIN_SPEED_AGAINST_NO_CODEGEN = 0.5;
// The heap cannot be counted more exactly than this.
const MAX_HEAP_RATIO = 1.1;
const HEAP_MIB = 256;
const MAX_PEAK_MIB = 120;

type Figures = Omit<Line, "id">;

const shareOf = ({ quick }: Settings) => (quick ? 0.01 : 1);

async function scalingFigures(id: string, { settings, engine, ours: build }: Assignment): Promise<Figures> {
  const request = { id, share: shareOf(settings), timing: timingOf(settings, ROUNDS, ROUND_MS) };
  const measured = await worker<typeof measureScaling>("hostile/scaling")(request, { engine, build });
  const { small, large, noCodegen, smallNative, largeNative } = measured.times;
  const growth = medianRatio(large, small);
  const speed = medianRatio(noCodegen, large);
  return {
    cells: [
      figure(measured.bytes / 1e6, " MB"),
      figure(median(large), " ms"),
      times(growth),
      times(largeNative && medianRatio(largeNative, smallNative)),
      times(speed),
    ],
    verdicts: [
      ...(SCALING_CASES[id].isQuadratic ? [] : [verdict(`growth at most ${MAX_GROWTH}×`, growth <= MAX_GROWTH)]),
      ...atLeast(speed, MIN_SPEED_AGAINST_NO_CODEGEN),
    ],
  };
}

async function refusalFigures(id: string, { settings, scratch, engine, ours: build }: Assignment): Promise<Figures> {
  const place = { engine, build, flags: [`--max-old-space-size=${HEAP_MIB}`] };
  const measured = await worker<typeof measureRefusal>("hostile/refusal")(
    { id, quick: settings.quick, scratch },
    place,
  );
  const value = measured.value >= MIB ? `${measured.value / MIB} MiB` : measured.value.toLocaleString("en-US");
  return {
    cells: [
      `${ENDLESS_CASES[id].limit}: ${value}${measured.isSet ? "" : " (default)"}`,
      figure(measured.totalMs, " ms"),
      mebibytes(measured.peakMemory),
    ],
    verdicts: [verdict("within 1 s of passing it", measured.lateMs <= 1000)],
  };
}

async function retentionFigures(id: string, { settings, engine, ours: build }: Assignment): Promise<Figures> {
  const watcher = pathToFileURL(await bundleWorker("hostile/web-assembly", build, "node")).href;
  // V8's own cache would hold every generated function for some time after its decoder has gone.
  const place = { engine, build, flags: ["--expose-gc", "--no-compilation-cache", "--import", watcher] };
  const { heap, outsideHeap } = await worker<typeof measureRetention>("hostile/retention")(
    { id, share: shareOf(settings), watcher },
    place,
  );
  const { maxMib } = RETENTION_CASES[id];
  const verdicts =
    "inAll" in maxMib
      ? under(heap + outsideHeap, maxMib.inAll)
      : under(outsideHeap, maxMib.outsideHeap).map((text) => `outside it, ${text}`);
  return { cells: [mebibytes(heap), mebibytes(outsideHeap)], verdicts };
}

async function allErrorsFigures(_id: string, { settings, engine, ours: build }: Assignment): Promise<Figures> {
  const request = { items: 1_000_000 * shareOf(settings) };
  const { totalMs, peakMemory } = await worker<typeof measureAllErrors>("hostile/all-errors")(request, {
    engine,
    build,
  });
  return { cells: [figure(totalMs, " ms"), mebibytes(peakMemory)], verdicts: under(peakMemory, MAX_PEAK_MIB) };
}

async function integerKeyFigures(id: string, { settings, engine, ours: build }: Assignment): Promise<Figures> {
  const { native, plain, record, noCodegen } = await worker<typeof measureIntegerKeys>("hostile/integer-keys")(
    { id, objects: 10_000 * shareOf(settings) },
    { engine, build, flags: ["--expose-gc"] },
  );
  const ours = [plain, record, noCodegen];
  const verdicts = [verdict("no more than JSON.parse", Math.max(...ours) <= native * MAX_HEAP_RATIO)];
  return { cells: [native, ...ours].map(size), verdicts };
}

interface Part {
  title: string;
  columns: string[];
  cases: Record<string, { label: string }>;
  figuresOf(id: string, assignment: Assignment): Promise<Figures>;
}

const PARTS: Part[] = [
  {
    title: "Input made to be slow",
    columns: ["input", "size", "time", "growth", "JSON.parse's growth", "speed against codegen: false"],
    cases: SCALING_CASES,
    figuresOf: scalingFigures,
  },
  {
    title: `Endless input, under a heap of ${HEAP_MIB} MiB`,
    columns: ["input", "limit", "refused after", "peak memory"],
    cases: ENDLESS_CASES,
    figuresOf: refusalFigures,
  },
  {
    title: 'With errors: "all"',
    columns: ["input", "refused after", "peak memory"],
    cases: { "all-errors": { label: "a million bad items" } },
    figuresOf: allErrorsFigures,
  },
  {
    title: "Memory that stays in use",
    columns: ["after", "on the heap", "outside it"],
    cases: RETENTION_CASES,
    figuresOf: retentionFigures,
  },
  {
    title: "The heap that one object with integer keys takes",
    columns: ["keys", "JSON.parse", "plain data", "s.record", "s.record, codegen: false"],
    cases: INTEGER_KEY_CASES,
    figuresOf: integerKeyFigures,
  },
];

async function measure(assignment: Assignment): Promise<Report> {
  const report: Report = { tables: [], notes: [], failures: [] };
  for (const { title, columns, cases, figuresOf } of PARTS) {
    const lines: Line[] = [];
    for (const [id, { label }] of Object.entries(cases).filter(([id]) => assignment.rows.includes(id))) {
      if (!assignment.settings.quick) console.error(`Measuring ${id}`);
      try {
        const { cells, verdicts } = await figuresOf(id, assignment);
        lines.push({ id, cells: [label, ...cells], verdicts });
      } catch (error) {
        report.failures.push(`${id}: ${messageOf(error)}`);
      }
    }
    report.tables.push({ title, columns, lines });
  }
  return report;
}

export const suite: Suite = {
  rowIds: PARTS.flatMap(({ cases }) => Object.keys(cases)),
  peers: [],
  measure,
};
