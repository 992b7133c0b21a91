import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { ROOT, UsageError } from "../harness/settings.js";
import { generateDocuments } from "./generated.js";

/** Drops the white space between tokens. Escapes and the digits of numbers stay as they were written. */
const minify = (text) => text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r\n]+/g, "$1");

function readText(path) {
  const bytes = readFileSync(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function checkedAndMinified(text) {
  JSON.parse(text);
  return minify(text);
}

function readFolder(folder, source) {
  const found = { source, documents: [], lineFiles: [], notes: [] };
  for (const file of readdirSync(folder).sort()) {
    const extension = extname(file).toLowerCase();
    if (![".json", ".ndjson", ".jsonl"].includes(extension)) continue;
    const name = basename(file, extname(file));
    try {
      const text = readText(join(folder, file));
      if (extension === ".json") found.documents.push({ name, text: checkedAndMinified(text) });
      else found.lineFiles.push({ name, lines: (text.match(/^.*\S.*$/gm) ?? []).map(checkedAndMinified) });
    } catch (error) {
      found.notes.push(`Skipped ${file}: ${error.message}.`);
    }
  }
  if (found.documents.length === 0) {
    throw new UsageError([`There is no readable .json file in ${folder}.`, ...found.notes].join("\n"));
  }
  return found;
}

function findDocuments({ folder, generated }) {
  if (folder) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${folder} is not a folder.`);
    return readFolder(folder, `the files in ${basename(folder)}/`);
  }
  const corpus = join(resolve(process.env.DECANT_DATA ?? join(ROOT, "../shared")), "corpus");
  if (!generated && existsSync(corpus)) return readFolder(corpus, "the corpus");
  const notes = generated
    ? []
    : ["Skipped the corpus of real documents: set DECANT_DATA to a folder that holds corpus/."];
  return { source: "generated documents", documents: generateDocuments(), lineFiles: [], notes };
}

/** The chosen `documents` (`{ name, text }`) and NDJSON `lineFiles`, the name of their `source`, and `notes`. */
export function loadDocuments(settings) {
  const found = findDocuments(settings);
  if (settings.docs.length === 0) return found;
  const names = found.documents.map(({ name }) => name);
  const unknown = settings.docs.find((pattern) => !names.some(pattern.matches));
  if (unknown) throw new UsageError(`No document is called "${unknown.text}". Choose from ${names.join(", ")}.`);
  return { ...found, documents: found.documents.filter(({ name }) => settings.docs.some((p) => p.matches(name))) };
}
