import type { Settings } from "../harness/settings.ts";
import type { Context } from "../harness/suite.ts";
import type { Line } from "../report/table.ts";

/** One of the suite's tables. Each case gets a process of its own. */
export interface Section {
  title: string;
  /** The first holds the case's label. */
  columns: string[];
  cases: Record<string, { label: string }>;
  measure(id: string, context: Context): Promise<Figures>;
}

/** The rest of a case's line. */
interface Figures extends Pick<Line, "cells" | "verdicts"> {
  /** This build's speed as a multiple of the other build's, or why that build could not do the work. */
  paired?: number | string | undefined;
}

/** How much of a case's size to use. */
export const shareOf = ({ quick }: Settings): number => (quick ? 0.01 : 1);
