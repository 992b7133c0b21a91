import { bundleWorker } from "../harness/builds.ts";
import { PICKED } from "./checks.ts";
import { command } from "./command.ts";
import type { FileContender, OutputCheck } from "./contender.ts";

const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

interface Query {
  format: "json" | "csv";
  /** Keeps only the items of this `type`. */
  ofType?: string;
}

function statementFor(path: string, { format, ofType }: Query): string {
  // The columns are declared, which spares it sampling the file.
  const columns = PICKED.map((field) => `${quoted(field)}: 'VARCHAR'`);
  const source = `read_json(${quoted(path)}, format = 'newline_delimited', columns = {${columns.join(", ")}})`;
  const filter = ofType === undefined ? "" : ` WHERE type = ${quoted(ofType)}`;
  return `COPY (FROM ${source}${filter}) TO '/dev/stdout' (FORMAT ${format}, USE_TMP_FILE false)`;
}

/** Has DuckDB print the picked fields of an NDJSON file. */
export const duckdb = (query: Query, check: OutputCheck): FileContender =>
  command({
    label: "DuckDB, one thread",
    argv: async ({ path }, { engine, build }) => [
      ...engine.command,
      await bundleWorker("large-files/duckdb", build, "node"),
      statementFor(path, query),
    ],
    check,
  });
