import type { Report } from "../report/format.ts";
import type { Build } from "./builds.ts";
import type { Engine } from "./engines.ts";
import type { Settings } from "./settings.ts";

/** What a suite is asked to measure, and with what. */
export interface Assignment {
  settings: Settings;
  /** The ids of the chosen rows. */
  rows: string[];
  /** A folder that is removed at the end. */
  scratch: string;
  /** At least one, the main engine first. */
  engines: Engine[];
  ours: Build;
  /** The build that `--against` names. */
  other?: Build;
}

export interface Suite {
  rowIds: string[];
  /** The packages whose versions its figures depend on. */
  peers: string[];
  /** Whether it reads files or a process's memory, and so runs on one Node alone. */
  needsNode: boolean;
  measure(assignment: Assignment): Promise<Report>;
}
