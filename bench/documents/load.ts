import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { messageOf } from "../harness/agreement.ts";
import { ROOT, type Settings, UsageError } from "../harness/settings.ts";
import { type Document, generateDocuments, generateEvents } from "./generated.ts";

export interface Collection {
  /** Where they came from, as in "the corpus". */
  source: string;
  documents: Document[];
  lineFiles: { name: string; lines: string[] }[];
  notes: string[];
}

const LARGEST_IN_QUICK_RUN = 100_000;
const ENCODINGS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** Drops the white space between tokens. Escapes and the digits of numbers stay as they were written. */
const minify = (text: string) => text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r\n]+/g, "$1");

function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = ENCODINGS[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function checkedAndMinified(text: string): string {
  JSON.parse(text);
  return minify(text);
}

function readFolder(folder: string, source: string): Collection {
  const found: Collection = { source, documents: [], lineFiles: [], notes: [] };
  for (const file of readdirSync(folder).sort()) {
    const extension = extname(file).toLowerCase();
    if (![".json", ".ndjson", ".jsonl"].includes(extension)) continue;
    const name = basename(file, extname(file));
    try {
      const text = readText(join(folder, file));
      if (extension === ".json") found.documents.push({ name, text: checkedAndMinified(text) });
      else found.lineFiles.push({ name, lines: (text.match(/^.*\S.*$/gm) ?? []).map(checkedAndMinified) });
    } catch (error) {
      found.notes.push(`Skipped ${file}: ${messageOf(error)}.`);
    }
  }
  if (found.documents.length === 0) {
    throw new UsageError([`There is no readable .json file in ${folder}.`, ...found.notes].join("\n"));
  }
  return found;
}

function findDocuments({ folder, generated }: Settings): Collection {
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

function choose(documents: Document[], { docs, quick }: Settings): Document[] {
  const names = documents.map(({ name }) => name);
  const unknown = docs.find((pattern) => !names.some(pattern.matches));
  if (unknown) throw new UsageError(`No document is called "${unknown.text}". Choose from ${names.join(", ")}.`);
  if (docs.length > 0) return documents.filter(({ name }) => docs.some((pattern) => pattern.matches(name)));
  const small = documents.filter(({ text }) => text.length <= LARGEST_IN_QUICK_RUN);
  return quick && small.length > 0 ? small : documents;
}

/** The chosen documents, and a list of tagged `events` whichever are chosen: GitHub's, if they are at hand. */
export function loadDocuments(settings: Settings): Collection & { events: Document } {
  const found = findDocuments(settings);
  const events = found.documents.find(({ name }) => name === "github_events");
  return {
    ...found,
    documents: choose(found.documents, settings),
    events: events ?? { name: "generated events", text: generateEvents("first") },
  };
}
