// Prints what dist/ adds to an application's minified bundle, and which folders of src/ take the room.
// It fails if the first bundle is a tenth over its size in the manual, or over `--budget`, in gzipped KiB.
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundleApplication, gzipped } from "./application.js";
import { ROOT } from "./entries.js";

const MANUAL = readFileSync(join(ROOT, "docs/runtimes.md"), "utf8");
const documented = Number(/^\| `decode`.*\| ([\d.]+) \|$/m.exec(MANUAL)?.[1]);
const { values } = parseArgs({ options: { budget: { type: "string", default: (1.1 * documented).toFixed(1) } } });
const budget = Number(values.budget);
if (!(budget > 0)) throw new TypeError(`--budget takes a number of KiB, not "${values.budget}".`);

const IMPORTS = {
  "decode + s": '{ decode, s } from "./dist/index.js"',
  "decodeAsync + decodeEach + s": '{ decodeAsync, decodeEach, s } from "./dist/index.js"',
  "all of decant-json": '* from "./dist/index.js"',
  "decode + s from decant-json/lite": '{ decode, s } from "./dist/lite/index.js"',
  "all of decant-json/lite": '* from "./dist/lite/index.js"',
  "get from decant-json/access": '{ get } from "./dist/access.js"',
};

const inKiB = (bytes) => Number((bytes / 1024).toFixed(1));
const columns = (minified, packed) => ({ "minified KiB": inKiB(minified), "gzipped KiB": inKiB(packed) });

/** The folder that each line of a built file came from, going by the bundler's comments. */
function foldersByLine(file) {
  let folder = "other";
  return readFileSync(join(ROOT, file), "utf8")
    .split("\n")
    .map((line) => {
      if (line.startsWith("// src/")) folder = line.match(/^.. src\/([\w-]+\/)/)?.[1] ?? "other";
      return folder;
    });
}

/** A folder's gzipped size is what the bundle would lose without it, so the rows add up to less than the whole. */
function breakDown({ code, map }) {
  const origins = new SourceMap(JSON.parse(map.toString()));
  const folders = new Map(map.sources.map((file) => [file, foldersByLine(file)]));
  const characters = code.split("\n").flatMap((text, line) =>
    `${text}\n`.split("").map((character, column) => {
      const { originalSource, originalLine } = origins.findEntry(line, column);
      return { character, folder: folders.get(originalSource)?.[originalLine] ?? "other" };
    }),
  );
  return [...new Set(characters.map(({ folder }) => folder))]
    .map((name) => {
      const rest = characters.map(({ character, folder }) => (folder === name ? "" : character)).join("");
      return [name, Buffer.byteLength(code) - Buffer.byteLength(rest), gzipped(code) - gzipped(rest)];
    })
    .sort((one, other) => other[1] - one[1])
    .map(([name, ...sizes]) => [name, columns(...sizes)]);
}

const bundles = await Promise.all(
  Object.entries(IMPORTS).map(async ([name, names]) => [name, await bundleApplication(names)]),
);
console.table(
  Object.fromEntries(bundles.map(([name, { code }]) => [name, columns(Buffer.byteLength(code), gzipped(code))])),
);
const [[name, chunk]] = bundles;
console.log(`What takes the room in ${name}:`);
console.table(Object.fromEntries(breakDown(chunk)));

const excess = gzipped(chunk.code) - budget * 1024;
if (excess > 0) {
  console.error(`${name} is ${Math.ceil(excess)} bytes over its budget of ${budget} KiB gzipped.`);
  process.exitCode = 1;
}
