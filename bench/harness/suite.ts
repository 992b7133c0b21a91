import type { Line, Report, Table } from "../report/table.ts";
import type { Build } from "./builds.ts";
import type { Engine } from "./engines.ts";
import type { Settings } from "./settings.ts";

/** What a suite is asked to measure, and with what. */
export interface Context {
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
  /** The numbers of its method, as sentences to go under its tables. */
  method: string;
  /** Whether `--engine` may name something other than Node. */
  isPortable?: true;
  /** A row that fails gets no line in any table. */
  measure(context: Context): Promise<Report>;
  /** More tables, worked out from lines that may come from several runs. */
  deriveTables?(lines: Line[]): Table[];
}

/** Shows progress, which a quick run does not need. */
export function announce(what: string, { quick }: Settings): void {
  if (!quick) console.error(`Measuring ${what}`);
}
