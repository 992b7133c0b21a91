// A command that has DuckDB print some string fields of an NDJSON file, as NDJSON: FIELD,FIELD FILE
import { DuckDBInstance } from "@duckdb/node-api";

const [fields, path] = process.argv.slice(2);
const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

// The columns are declared, which spares it sampling the file.
const columns = fields.split(",").map((field) => `${quoted(field)}: 'VARCHAR'`);
const source = `read_json(${quoted(path)}, format = 'newline_delimited', columns = {${columns.join(", ")}})`;

const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
const connection = await instance.connect();
await connection.run(`COPY (FROM ${source}) TO '/dev/stdout' (FORMAT json, USE_TMP_FILE false)`);
