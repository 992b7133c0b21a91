// Checks the options that have a structure, and gives each in the form that a plan wants.
import { DEFAULT_LIMITS, ENGINE_LIMITS, type LimitName, type Limits } from "../limits.js";
import { isPlainObject } from "../objects.js";
import { DEEP, type Path, parsePath, type Segment } from "../path/parse.js";
import { canonicalEncoding, requireTextDecoder } from "../scan/encodings.js";
import { checkChoice, checkNames, rejectOption } from "./checks.js";
import type { Leniency, Options } from "./types.js";
import type { Wording } from "./wording.js";

/** The most segments in a path with "..", since a route tracks them in a bit mask. */
const MAX_DEEP_SEGMENTS = 30;

export const LENIENCIES: readonly Leniency[] = ["nan", "controlCharacters", "badUtf8", "surroundingText"];

export function readLeniencies(given: Options["allow"] = [], name: string): readonly Leniency[] {
  if (!Array.isArray(given)) rejectOption(name, "a list", given);
  if (given.includes("badUtf8")) requireTextDecoder(name);
  return Array.from(given, (entry) => checkChoice(name, entry ?? null, LENIENCIES));
}

export function readEventTypes(given: Options["events"], name: string): readonly string[] | undefined {
  if (given === undefined) return given;
  if (!Array.isArray(given)) rejectOption(name, "a list of event types", given);
  if (given.length === 0) throw new TypeError(`The option "${name}" is empty, so no event would be read.`);
  return Array.from(given, (type, index) =>
    typeof type === "string" && type !== ""
      ? type
      : rejectOption(`${name}[${index}]`, 'a type, such as "message"', type),
  );
}

export function readPath(path: Options["at"], name: string, wording: Wording): Segment[] | undefined {
  return path === undefined ? path : toSegments(path, wording.subject(name));
}

export function readPaths(paths: Options["verbatim"], name: string, wording: Wording): Segment[][] {
  if (paths === undefined) return [];
  if (typeof paths !== "string" && !Array.isArray(paths)) rejectOption(name, "a list of paths", paths);
  return (typeof paths === "string" ? [paths] : paths).map((path) => toSegments(path, wording.subject(name)));
}

function toSegments(path: Path, subject: string): Segment[] {
  let segments: Segment[];
  try {
    segments = parsePath(path);
  } catch (error) {
    throw new TypeError(`${subject} is not valid. ${(error as Error).message}`);
  }
  if (segments.some((segment) => typeof segment === "number" && segment < 0)) {
    throw new TypeError(`${subject} cannot count from the end of an array, which is read in order.`);
  }
  if (segments.includes(DEEP) && segments.length > MAX_DEEP_SEGMENTS) {
    throw new TypeError(`${subject} is too long for a path with "..".`);
  }
  return segments;
}

export function readRenames(renames: unknown, name: string): ReadonlyMap<string, string> {
  if (renames === undefined) return new Map();
  if (!isPlainObject(renames)) rejectOption(name, "an object of new names", renames);
  const pairs = Object.entries(renames);
  for (const [wire, text] of pairs) if (typeof text !== "string") rejectOption(`${name}.${wire}`, "a string", text);
  return new Map(pairs as [string, string][]);
}

export function readEncoding(label: Options["encoding"], name: string, wording: Wording): string | undefined {
  if (label === undefined) return label;
  const encoding = typeof label === "string" ? canonicalEncoding(label) : undefined;
  return encoding ?? rejectOption(name, 'an encoding that this runtime has, such as "windows-1252"', label, wording);
}

export function readLimits(given: Options["limits"], name: string): Readonly<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  checkNames(given, Object.keys(DEFAULT_LIMITS), "limit");
  const limits = { ...DEFAULT_LIMITS };
  for (const [limit, value] of Object.entries(given) as [LimitName, number | undefined][]) {
    if (value === undefined) continue;
    if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
      rejectOption(`${name}.${limit}`, "a whole number or Infinity", value);
    }
    limits[limit] = Math.min(value, ENGINE_LIMITS[limit]);
  }
  return limits;
}
