// Runs the shell and SQL blocks of the recipes. samples.test.js runs their TypeScript.
import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { ROOT } from "../../scripts/entries.js";
import { folder, hasProgram } from "../cli/command.js";

const PAGE = readFileSync(join(ROOT, "docs/recipes.md"), "utf8").replaceAll("\r\n", "\n");

const blocks = (language) =>
  [...PAGE.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((block) => block[1] === language).map((block) => block[2]);

const [flatten, loadIntoSqlite, filterGeoJson, saveString, ...untested] = blocks("sh");

function run(files, script) {
  const { status, stdout, stderr } = files.shell(script);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

function flattened() {
  const files = folder({ "rates.json.gz": gzipSync(blocks("json")[0]), "codes.txt": "0001\n0002\n" });
  run(files, flatten);
  return files;
}

const TOTALS = "SELECT code, sum(price) AS total FROM rates GROUP BY code ORDER BY code";
const EXPECTED_TOTALS = [
  { code: "0001", total: 21.5 },
  { code: "0002", total: 80 },
];

it("has no shell block that is not run here", () => {
  expect(untested).toEqual([]);
});

it("flattens a price list to the table that the page shows", () => {
  expect(flattened().read("rates.csv")).toBe(blocks("csv")[0].replaceAll("\n", "\r\n"));
});

it("loads the table into SQLite", ({ skip }) => {
  skip(!hasProgram("sqlite3", "3."), "sqlite3 is not installed");
  const files = flattened();
  run(files, loadIntoSqlite);
  expect(JSON.parse(run(files, `sqlite3 -json rates.db '${TOTALS}'`))).toEqual(EXPECTED_TOTALS);
});

it("loads the table into DuckDB", async ({ skip }) => {
  skip(!existsSync(join(ROOT, "bench/node_modules/@duckdb/node-api")), "the benchmark's packages are not installed");
  const { DuckDBInstance } = createRequire(join(ROOT, "bench/package.json"))("@duckdb/node-api");
  const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await database.connect();
  await connection.run(blocks("sql")[0].replace("rates.csv", flattened().at("rates.csv")));
  expect((await connection.runAndReadAll(TOTALS)).getRowObjects()).toEqual(EXPECTED_TOTALS);
  connection.closeSync();
  database.closeSync();
});

it("filters GeoJSON, and keeps the rest of the document", () => {
  const feature = (properties) =>
    `{"type":"Feature","properties":${properties},"geometry":{"type":"Point","coordinates":[174.7760,-41.2890]}}`;
  const collection = (...features) =>
    `{"type":"FeatureCollection","features":[${features.map(feature)}],"name":"places"}\n`;
  const files = folder({ "places.geojson": collection('{"country":"FR"}', '{"country":"NZ","notes":"x"}', "null") });
  run(files, filterGeoJson);
  expect(files.read("oceania.geojson")).toBe(collection('{"country":"NZ"}'));
});

it("saves a string of many windows", () => {
  const content = randomBytes(3 << 20);
  const text = JSON.stringify({ attachment: { content: content.toString("base64") } }).replaceAll("/", "\\/");
  const files = folder({ "export.json": text });
  run(files, saveString);
  expect(readFileSync(files.at("attachment.bin")).equals(content)).toBe(true);
});
