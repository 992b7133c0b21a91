import type { Line, Report, Table } from "../report/format.ts";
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
  /** The engine for rows that name none of their own. */
  engine: Engine;
  ours: Build;
  /** The build that `--against` names. */
  other?: Build;
}

export interface Suite {
  rowIds: string[];
  /** The packages whose versions its figures depend on. */
  peers: string[];
  /** Whether `--engine` may name something other than Node. */
  isPortable?: true;
  /** A row that fails gets no line in any table. */
  measure(assignment: Assignment): Promise<Report>;
  /** More tables, worked out from lines that may come from several runs. */
  deriveTables?(lines: Line[]): Table[];
}
