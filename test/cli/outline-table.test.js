import { expect, test } from "vitest";
import { outlineLines } from "../../src/cli/outline/outline-table.js";

const row = (path, kind, example) => ({ path, depth: 1, kinds: [kind], count: 4, share: 0.25, example, isCut: false });
const tableOf = (rows, columns, hasColour = false) => [...outlineLines(() => rows, { columns, hasColour })].join("");

const LONG = "statuses[*].retweeted_status.entities.media[*].url";
const ROWS = [row("id", "number", "7"), row(LONG, "string", '"http://example.com/a"')];

test("a path that leaves a terminal no room has a line of its own, and the columns hold", () => {
  expect(tableOf(ROWS, 60).split("\n")).toEqual([
    "PATH                         KINDS   COUNT  BYTES  EXAMPLE",
    "id                           number      4  25.0%  7",
    LONG,
    '                             string      4  25.0%  "http:/…',
    "",
  ]);
});

test("no line is wider than the terminal, if its path is not", () => {
  for (let columns = LONG.length; columns < 110; columns++) {
    for (const line of tableOf(ROWS, columns).split("\n")) expect(line.length).toBeLessThanOrEqual(columns);
  }
});

test("a pipe gets a row a line", () => {
  expect(tableOf(ROWS, Infinity).trimEnd().split("\n")).toHaveLength(1 + ROWS.length);
});

test.each([
  ["string", '"a"', 32],
  ["number", "-1", 36],
  ["boolean", "true", 33],
  ["null", "null", 2],
])("an example of the kind %s has the colour that it has in JSON", (kind, example, code) => {
  expect(tableOf([row("a", kind, example)], 80, true)).toContain(`\x1b[${code}m${example}\x1b[0m\n`);
});
