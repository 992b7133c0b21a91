import { readFileSync } from "node:fs";
import { checkEqual } from "../harness/equality.ts";
import { checkItems, checkPicked, checkText, PICKED, readLines } from "../large-files/checks.ts";
import { command, decant } from "../large-files/command.ts";
import { duckdb } from "../large-files/duckdb.ts";
import { type ItemFile, piecesOf } from "../large-files/files.ts";
import { expectedResult } from "../shapes/expected.ts";
import { inferType } from "../shapes/infer.ts";
import { camel } from "../shapes/keys.ts";

async function checkCamelCopy(output: string, { items, repeats }: ItemFile): Promise<void> {
  const converted = items
    .map((text): unknown => JSON.parse(text))
    .map((value) => JSON.stringify(expectedResult(inferType([value]), value, { dataKey: camel })));
  await checkText(output, piecesOf(converted, repeats, "json"));
}

/** The outline must give the number of the file's items on the line of their path. */
function checkOutline(output: string, { count }: ItemFile): void {
  const line = readLines(output).find((text) => /(^|\s)data(\[\*\]|\.\*)(\s|$)/.test(text));
  const numbers: string[] = line?.replaceAll(",", "").match(/\d+/g) ?? [];
  if (!numbers.includes(String(count))) throw new Error(`did not count ${count} items in data: ${line}`);
}

export const COMMANDS = {
  outline: command({ label: "decant --outline", argv: decant("--outline"), check: checkOutline }),
  head: command({
    label: "decant --head 1",
    argv: decant("--at", "data[*]", "--head", "1"),
    check: (output, { items }) => checkEqual(JSON.parse(readFileSync(output, "utf8")), JSON.parse(items[0])),
  }),
  camel: command({ label: "decant --keys camel", argv: decant("--keys", "camel"), check: checkCamelCopy }),
  jq: command({
    label: "jq -c .",
    needs: ["jq"],
    argv: ({ path }) => ["jq", "-c", ".", path],
    check: (output, input) => checkItems(JSON.parse(readFileSync(output, "utf8")).data, input),
  }),
  pick: command({
    label: "decant --pick",
    argv: decant("--from", "ndjson", "--pick", PICKED.join()),
    check: checkPicked,
  }),
  duckdb: duckdb({ format: "json" }, checkPicked),
};
