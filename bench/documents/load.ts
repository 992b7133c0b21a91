import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { messageOf } from "../harness/equality.ts";
import { chooseData, ROOT, type Settings, UsageError } from "../harness/settings.ts";
import { type Document, generateDocuments, generateEvents } from "./generated.ts";

export interface Collection {
  /** Where they came from, as in "the corpus". */
  source: string;
  documents: Document[];
  lineFiles: { name: string; lines: string[] }[];
  notes: string[];
}

const MAX_QUICK_LENGTH = 100_000;
export const CORPUS = join(resolve(process.env.DECANT_DATA ?? join(ROOT, "../shared")), "corpus");
export const NO_CORPUS = "Skipped the corpus of real documents: set DECANT_DATA to a folder that holds corpus/.";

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

export function readFolder(folder: string, source = `the files in ${basename(folder)}/`): Collection {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${folder} is not a folder.`);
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
  return found;
}

function findDocuments({ folder, usesCorpus }: Settings): Collection {
  if (folder) {
    const found = readFolder(folder);
    if (found.documents.length > 0) return found;
    throw new UsageError([`There is no readable .json file in ${folder}.`, ...found.notes].join("\n"));
  }
  if (usesCorpus && existsSync(CORPUS)) return readFolder(CORPUS, "the corpus");
  const notes = usesCorpus ? [NO_CORPUS] : [];
  return { source: "generated documents", documents: generateDocuments(), lineFiles: [], notes };
}

function choose(documents: Document[], settings: Settings): Document[] {
  const chosen = chooseData(documents, settings);
  const small = chosen.filter(({ text }) => text.length <= MAX_QUICK_LENGTH);
  return settings.quick && small.length > 0 ? small : chosen;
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
