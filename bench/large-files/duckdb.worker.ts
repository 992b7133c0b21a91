// A command that has DuckDB run the statement in its argument, on one thread.
import { DuckDBInstance } from "@duckdb/node-api";

const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
const connection = await instance.connect();
await connection.run(process.argv[2]);
