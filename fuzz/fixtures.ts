// Shrunk findings, kept in fixtures/fuzz/TARGET/NAME.json and replayed by the tests.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Case } from "./cases/case.ts";
import { describeFailure } from "./outcome.ts";
import type { Finding } from "./search.ts";

const FOLDER = fileURLToPath(new URL("../fixtures/fuzz", import.meta.url));

interface Fixture {
  name: string;
  target: string;
  given: Case;
}

const readFixture = (folder: string, path: string): Fixture => ({
  name: relative(folder, path),
  target: basename(dirname(path)),
  given: JSON.parse(readFileSync(path, "utf8")),
});

export const allFixtures = (folder = FOLDER): Fixture[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json"))
    .map((name) => readFixture(folder, join(folder, name)));

/** Saves a finding, and gives a report of it. */
export function keep(target: string, { given, error }: Finding): string {
  const text = JSON.stringify(given);
  const path = join(FOLDER, target, `${createHash("sha256").update(text).digest("hex").slice(0, 8)}.json`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
  return `${describeFailure(error)}\n  case:     ${text}\n  saved as: ${relative(".", path)}`;
}
