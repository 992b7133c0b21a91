import { readFileSync } from "node:fs";
import { helpFor } from "./option-flags.js";

export const HELP = `Usage: decant [FILE...] [OPTION...]

Outlines and checks JSON of any size, converts its keys and prints the parts
you want. With no FILE, or where FILE is -, it reads standard input. Gzip is
detected, and the endings .ndjson, .jsonl and .jsonc tell the format.

Looking at a file
  --outline             list each path, with its kinds, count and share of bytes
  --infer               print a TypeScript module with shapes for the input
  --head N              stop after N results, or N items of an array
  --count               print the number of results, or of an array's items
  --check               check the input and print nothing

Choosing and converting
${helpFor("keys", "rename", "verbatim", "at", "ifAbsent")}
  --pick a,b.c          keep only these keys of each record
  --as MODULE[#EXPORT]  decode each result with a shape that MODULE exports

Input
${helpFor("format", "jsonc", "allow", "encoding")}
  --skip-bad            report and skip bad NDJSON lines, and items that do
                        not fit --as
  --shard I/N           read part I of N of an NDJSON file; I counts from 0
${helpFor("limits")}

Output
  --to FORMAT           json, ndjson or pretty; by default a result a line
  --pretty              indent each result; the default on a terminal
  -c, --compact-output  no indentation and no colour, even on a terminal
  -r, --raw-output      print a result that is a string without its quotes
  -o, --output FILE     replace FILE, only on success; it may be an input
  -h, --help            print this help
  --version             print the version

Examples
  decant --outline dump.json.gz
  decant --infer --keys camel response.json -o shapes.ts
  decant --keys camel response.json
  decant dump.json.gz --at 'data[*]' --pick id,name -o people.ndjson
  decant --from ndjson --skip-bad --to json < events.log
  decant --jsonc --to pretty settings.jsonc
  decant --check --at 'orders[*]' --as shapes.js#Order orders.json
  seq 0 3 | parallel -k --halt soon,fail=1 decant --shard {}/4 events.ndjson

Exit status: 0 done, 1 bad input, 2 bad usage or I/O.
`;

/** The package's version. The command is built to dist/, one level below package.json. */
export function version(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}
