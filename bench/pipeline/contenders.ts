import { readFileSync } from "node:fs";
import { checkEqual } from "../harness/equality.ts";
import { checkItems, checkPicked, checkText, PICKED, readLines } from "../large-files/checks.ts";
import { command, decant, decantCommand } from "../large-files/command.ts";
import type { OutputCheck } from "../large-files/contender.ts";
import { duckdb } from "../large-files/duckdb.ts";
import { piecesOf } from "../large-files/files.ts";
import { readingProgram, writingProgram } from "../large-files/program.ts";
import { expectedResult } from "../shapes/expected.ts";
import { inferType } from "../shapes/infer.ts";
import { asWritten, camel, type Spelling, snake } from "../shapes/keys.ts";
import type { Members } from "../shapes/type.ts";
import type { EncoderId } from "./encoders.worker.ts";
import { filesIn } from "./inputs.ts";
import type { ProgramId } from "./programs.worker.ts";
import { isKept, KEPT_TYPE, markSeen } from "./task.ts";

const program = (name: ProgramId, label: string) => ({ worker: "pipeline/programs", name, label });
const encoder = (name: EncoderId, label: string) => ({ worker: "pipeline/encoders", name, label });

const parseAll = (items: string[]) => items.map((text): Members => JSON.parse(text));

/** No picked value needs quotes in CSV. */
const checkCsv: OutputCheck = (output, { items, repeats }) => {
  const rows = parseAll(items)
    .filter(isKept)
    .map((event) => PICKED.map((key) => event[key]).join());
  checkEqual(readLines(output), [PICKED.join(), ...Array(repeats).fill(rows).flat()]);
};

const checkRewrittenText: OutputCheck = (output, { items, repeats }) => {
  const changed = parseAll(items).map((item) => JSON.stringify(markSeen(item)));
  return checkText(output, piecesOf(changed, repeats, "array"));
};

const checkRewrittenValues: OutputCheck = (output, input) =>
  checkItems(JSON.parse(readFileSync(output, "utf8")), input, markSeen);

/** `dataKey` spells the keys of records, which a shape leaves alone and a converter cannot. */
const checkEncoded =
  (dataKey: Spelling): OutputCheck =>
  (output, { items, repeats }) => {
    const parsed = parseAll(items);
    const type = inferType(parsed);
    const spellings = { fieldName: (key: string) => snake(camel(key)), dataKey };
    const lines = parsed.map((item) => JSON.stringify(expectedResult(type, item, spellings)));
    return checkText(output, piecesOf(lines, repeats, "ndjson"));
  };

export const CONTENDERS = {
  csv: command({
    label: "decant --where --pick",
    argv: decant("--from", "ndjson", "--where", `type=${KEPT_TYPE}`, "--pick", PICKED.join(), "--to", "csv"),
    check: checkCsv,
  }),
  duckdbCsv: duckdb({ format: "csv", ofType: KEPT_TYPE }, checkCsv),
  where: readingProgram(program("decant-where", "decodeFile with where"), isKept),
  readlineFilter: readingProgram(program("readline-filter", "readline + JSON.parse + a filter"), isKept),
  rewrite: writingProgram(program("decant-rewrite", "decodeFile + encodeFile"), checkRewrittenText),
  streamJsonRewrite: writingProgram(program("stream-json-rewrite", "stream-json's pipeline"), checkRewrittenValues),
  encodeEach: writingProgram(encoder("encode-each", "encodeEach with a shape"), checkEncoded(asWritten)),
  stringify: writingProgram(encoder("converter-stringify", "cached converter + JSON.stringify"), checkEncoded(snake)),
  manyFiles: command({
    label: "decant --pick",
    argv: ({ path }, runtime) => [...decantCommand(runtime), "--pick", PICKED.join(), ...filesIn(path)],
    check: checkPicked,
  }),
  zcatJq: command({
    label: "zcat | jq",
    needs: ["zcat", "jq"],
    startsOtherProcesses: true,
    argv: ({ path }) => ["sh", "-c", `zcat "$@" | jq -c '{${PICKED.join()}}'`, "sh", ...filesIn(path)],
    check: checkPicked,
  }),
};
