// The start of every measuring process. A job and its result travel as files, which leaves the standard streams to
// the engine's traces.
import { readFileSync, writeFileSync } from "node:fs";

const { module, input, result } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const { default: work } = await import(module);
writeFileSync(result, JSON.stringify(await work(input)));
