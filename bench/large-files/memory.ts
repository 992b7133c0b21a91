import type { Context } from "../harness/suite.ts";
import { figure, mebibytes, times } from "../report/format.ts";
import type { Line } from "../report/table.ts";
import { atMost, underMib, withinMs } from "../report/targets.ts";
import type { ItemFile } from "./files.ts";
import type { MemoryRow, WithFile } from "./rows.ts";

export const MAX_MEMORY_MIB = 120;
const MAX_GROWTH = 1.2;

export const MEMORY_COLUMNS = ["work", "file", "time", "peak memory", "against a tenth of the file"];

export async function measureMemory(row: MemoryRow, withFile: WithFile, { engine, ours }: Context): Promise<Line[]> {
  const run = async (file: ItemFile) => {
    const isChecked = !row.ours.isCheckedInProcess;
    const { totalMs, peakMemory = Number.NaN } = await row.ours.run(file, { engine, build: ours }, isChecked);
    return { bytes: file.bytes, totalMs, peakMemory };
  };
  const small = await withFile(0.1, run);
  const { bytes, totalMs, peakMemory } = await withFile(1, run);
  const growth = peakMemory / small.peakMemory;
  const cells = [
    row.work,
    figure(bytes / 1e6, " MB"),
    figure(totalMs / 1000, " s"),
    mebibytes(peakMemory),
    times(growth),
  ];
  const verdicts = [
    ...underMib(peakMemory, MAX_MEMORY_MIB),
    ...atMost(growth, MAX_GROWTH, "growth"),
    ...(row.maxMs ? withinMs(totalMs, row.maxMs) : []),
  ];
  return [{ id: row.id, cells, verdicts }];
}
