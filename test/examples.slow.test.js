import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { ROOT } from "../scripts/entries.js";

const events = JSON.parse(readFileSync(join(ROOT, "fixtures/github-events.json"), "utf8"));

/** Runs an example against dist/, and gives the lines that it printed. */
function linesOf(name, ...args) {
  const options = { cwd: ROOT, encoding: "utf8", env: { ...process.env, FORCE_COLOR: undefined }, timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", "tsx", join(ROOT, "examples", name), ...args],
    options,
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd().split("\n");
}

const CHECKS = {
  "customers.ts": (lines) =>
    expect(lines.join(" ").replace(/ +/g, " ")).toBe(
      "[ Customer { id: 1, fullName: 'Harbour Supplies', addresses: [ Address { city: 'Portland', state: 'ME' } ] }, " +
        "Customer { id: 2, fullName: 'Mesa Bakery', addresses: [] } ]",
    ),
  "file-to-ndjson.ts": (lines) =>
    expect(lines.map((line) => JSON.parse(line))).toMatchObject(
      events.map(({ id, created_at, actor }) => ({
        id,
        createdAt: created_at,
        actor: { gravatarId: actor.gravatar_id },
      })),
    ),
  "from-stream-json.ts": (lines) =>
    expect(lines).toEqual([
      "before 0 { item_id: 1 }",
      "before 1 { item_id: 2 }",
      "with tokenize 0 { itemId: 1 }",
      "with tokenize 1 { itemId: 2 }",
      "after 0 { itemId: 1 }",
      "after 1 { itemId: 2 }",
    ]),
  "fuzz-endpoint.ts": (lines) => expect(lines).toEqual(["Answers seen: 200, 400, 413"]),
  "github-events.ts": (lines) => {
    expect(lines.map((line) => line.split(" ", 3))).toEqual(
      events.map(({ created_at, repo, actor }) => [new Date(created_at).toISOString(), `${repo.name}:`, actor.login]),
    );
    expect(lines[1]).toMatch(/ pushed 2 to refs\/heads\/main$/);
  },
  "model-output.ts": (lines) => {
    expect(lines).toEqual([
      'save_recipe so far: {"title":"Flat"}',
      'save_recipe so far: {"title":"Flatbread"}',
      'list_recipes is ready: {"limit":10}',
      'save_recipe so far: {"title":"Flatbread","prepMinutes":25,"steps":["Mix flour and wat"]}',
      'save_recipe so far: {"title":"Flatbread","prepMinutes":25,"steps":["Mix flour and water","Rest, then fry"]}',
      'save_recipe is ready: {"title":"Flatbread","prepMinutes":25,"steps":["Mix flour and water","Rest, then fry"]}',
      'save_recipe so far: {"title":"Flat"}',
      expect.stringMatching(/^The server sent an error \(Overloaded\) at line 11,/),
    ]);
  },
  "paged-client.ts": (lines) => {
    expect(lines.slice(0, 5)).toEqual([
      ...["1 (card)", "2 (card)", "3 (voucher)", "4 (card)"].map((order) => `${order} is due on 2025-03-08`),
      "5 was refused: 409 Already shipped",
    ]);
    const payment = { type: "card", last_digits: "4242" };
    const edited = { deliver_on: "2025-03-08", address_line_1: "1 Quay St", quantities: { greenTea_500g: 1 }, payment };
    expect(lines.slice(5).map((line) => JSON.parse(line))).toEqual([
      { order_id: 1, ...edited },
      { order_id: 2, ...edited, address_line_2: "Unit 4" },
      { order_id: 3, ...edited, payment: { type: "voucher", voucher_code: "SPRING" } },
      { order_id: 4, ...edited, note: null },
      { order_id: 5, ...edited, deliver_on: "2025-03-01" },
    ]);
  },
};

it.each(Object.entries(CHECKS))("examples/%s prints what it should", (name, check) => check(linesOf(name)));

it("every example has a check", () => {
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".ts") && name !== "loopback.ts");
  expect(examples.sort()).toEqual(Object.keys(CHECKS).sort());
});

it("examples/file-to-ndjson.ts takes a gzipped file and a path", () => {
  const folder = mkdtempSync(join(tmpdir(), "decant-example-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const ids = Array.from({ length: 20_000 }, (_, id) => id);
  const file = join(folder, "rows.json.gz");
  writeFileSync(file, gzipSync(JSON.stringify({ rows: ids.map((id) => ({ row_id: id })) })));
  expect(linesOf("file-to-ndjson.ts", file, "rows[*]")).toEqual(ids.map((id) => `{"rowId":${id}}`));
});
