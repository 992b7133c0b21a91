import { readFileSync } from "node:fs";
import { helpFor } from "./option-flags.js";

export const HELP = `Usage: decant [FILE...] [OPTION...]

Outlines, checks, filters and flattens JSON of any size. With no FILE, or where
FILE is -, it reads standard input. Gzip and zstd are detected, and the endings
.ndjson, .jsonl and .jsonc tell the format.

Looking at a file
  --outline             list each path, with its kinds, count and share of bytes
  --infer               print a TypeScript module with shapes for the input
  --head N              stop after N results, or N items of an array
  --count               print the number of results, or of an array's items
  --check               check the input and print nothing

Choosing and converting
${helpFor("keys", "rename", "verbatim", "at", "ifAbsent")}
  --where PATH=A,B      keep the results where PATH holds A or B; also PATH!=A,
                        PATH=@FILE for its lines, or PATH for anything but null
  --pick a,b.c          keep only these keys of each record
  --omit a,b.c          leave these keys out
  --with NAME=PATH      add a value from the result's ancestor on PATH
  --with-key NAME       add the result's own key or index
  --with-file NAME      add the name of its file
  --keep-envelope       print the whole document around the results
  --as MODULE[#EXPORT]  decode each result with a shape that MODULE exports

Input
${helpFor("format", "jsonc", "allow", "encoding")}
  --skip-bad            report and skip bad NDJSON lines, and items that do
                        not fit --as
  --keep-going          report a file that cannot be read, and go on
  --shard I/N           read part I of N of an NDJSON file; I counts from 0
${helpFor("limits")}

Output
  --to FORMAT           json, ndjson, pretty, csv or tsv; by default a result
                        a line
  --pretty              indent each result; the default on a terminal
  -c, --compact-output  no indentation and no colour, even on a terminal
  -r, --raw-output      print a result that is a string without its quotes;
                        in a table, do not guard against formulas
  -o, --output FILE     replace FILE, only on success; it may be an input;
                        .csv, .tsv, .gz and .zst choose the format
  -h, --help            print this help
  --version             print the version

Examples
  decant --outline dump.json.gz
  decant --infer --keys camel response.json -o shapes.ts
  decant --keys camel response.json
  decant dump.json.gz --at 'data[*]' --pick id,name -o people.ndjson
  decant events.ndjson.gz --where type=push --pick id,actor.login -o out.csv
  decant map.json --at 'features[*]' --where properties.name --keep-envelope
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
