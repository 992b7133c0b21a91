// Keeps each row's latest figures, so that rows which were measured in separate runs can be published together.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "./environment.ts";
import type { Report, Table } from "./table.ts";
import { OTHER_BUILD_NOTE } from "./targets.ts";

interface SavedRow {
  /** Every published table of its suite, with only this row's lines. */
  tables: Table[];
  notes: string[];
  environment: Environment;
}

function readRows(folder: string, suite: string): Record<string, SavedRow> {
  const file = join(folder, `${suite}.json`);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

/** Replaces these rows' figures. A row that may have failed loses its earlier ones. */
export function saveRows(folder: string, suite: string, ids: string[], report: Report, environment: Environment): void {
  const rows = readRows(folder, suite);
  for (const id of ids) {
    const tables = report.tables
      .filter(({ isDetail }) => !isDetail)
      .map((table) => ({ ...table, lines: table.lines.filter((line) => line.id === id) }));
    const notes = report.notes.filter((note) => !note.startsWith(OTHER_BUILD_NOTE));
    if (report.failures.length > 0 && tables.every(({ lines }) => lines.length === 0)) delete rows[id];
    else rows[id] = { tables, notes, environment };
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${suite}.json`), JSON.stringify(rows));
}

export interface SavedSuite {
  tables: Table[];
  notes: string[];
  environments: Environment[];
  /** The rows that have no figures. */
  missing: string[];
}

export function readSaved(folder: string, suite: string, ids: string[]): SavedSuite {
  const rows = readRows(folder, suite);
  const saved = ids.flatMap((id) => rows[id] ?? []);
  const tables = new Map<string, Table>();
  for (const table of saved.flatMap((row) => row.tables)) {
    tables.set(table.title, { ...table, lines: [...(tables.get(table.title)?.lines ?? []), ...table.lines] });
  }
  return {
    tables: [...tables.values()],
    notes: [...new Set(saved.flatMap(({ notes }) => notes))],
    environments: saved.map(({ environment }) => environment),
    missing: ids.filter((id) => !rows[id]),
  };
}
