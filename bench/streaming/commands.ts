import { createReadStream, readFileSync } from "node:fs";
import { bundleWorker } from "../harness/builds.ts";
import { checkEqual } from "../harness/equality.ts";
import { command, decant } from "../large-files/command.ts";
import { Digest, digestOf } from "../large-files/digest.ts";
import { type ItemFile, piecesOf } from "../large-files/files.ts";
import { expectedResult } from "../shapes/expected.ts";
import { inferType } from "../shapes/infer.ts";
import { camel } from "../shapes/keys.ts";
import type { Members } from "../shapes/type.ts";

const PICKED = ["type", "created_at", "id"];

async function checkCamelCopy(output: string, { items, repeats }: ItemFile): Promise<void> {
  const converted = items
    .map((text): unknown => JSON.parse(text))
    .map((value) => JSON.stringify(expectedResult(inferType([value]), value, { dataKey: camel })));
  const digest = new Digest();
  for await (const chunk of createReadStream(output)) digest.add(chunk);
  if (digest.finish() !== digestOf(piecesOf(converted, repeats, "json"))) throw new Error("printed the wrong text");
}

/** Compares values and not text, since each program has its own way to write numbers and to order picked keys. */
function checkItems(printed: unknown[], { items, count }: ItemFile, expect = (item: Members): unknown => item): void {
  const expected = items.map((text) => expect(JSON.parse(text)));
  checkEqual(
    printed,
    Array.from({ length: count }, (_, index) => expected[index % expected.length]),
  );
}

function checkPicked(output: string, input: ItemFile): void {
  const lines = readFileSync(output, "utf8").trimEnd().split("\n");
  const pick = (item: Members) => Object.fromEntries(PICKED.map((key) => [key, item[key]]));
  checkItems(
    lines.map((line) => JSON.parse(line)),
    input,
    pick,
  );
}

/** The outline must give the number of the file's items on the line of their path. */
function checkOutline(output: string, { count }: ItemFile): void {
  const lines = readFileSync(output, "utf8").split("\n");
  const line = lines.find((text) => /(^|\s)data(\[\*\]|\.\*)(\s|$)/.test(text));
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
  duckdb: command({
    label: "DuckDB, one thread",
    argv: async ({ path }, { engine, build }) => [
      ...engine.command,
      await bundleWorker("streaming/duckdb", build, "node"),
      PICKED.join(),
      path,
    ],
    check: checkPicked,
  }),
};
