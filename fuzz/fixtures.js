// Shrunk findings, kept in fixtures/fuzz/TARGET/NAME.json and replayed by the tests.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../fixtures/fuzz", import.meta.url));

const readFixture = (path) => ({
  name: relative(FOLDER, path),
  target: basename(dirname(path)),
  given: JSON.parse(readFileSync(path, "utf8")),
});

export const allFixtures = () =>
  readdirSync(FOLDER, { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => readFixture(join(FOLDER, name)));

/** Saves a finding, and gives the words that report it. */
export function keep(target, { given, error }) {
  const text = JSON.stringify(given);
  const path = join(FOLDER, target, `${createHash("sha256").update(text).digest("hex").slice(0, 8)}.json`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
  return `${error.claim ? error.message : error.stack}\n  case:     ${text}\n  saved as: ${relative(".", path)}`;
}
