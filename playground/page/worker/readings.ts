// Finds the options that read a document. Strict JSON is tried first, and each error names the option that may help.
import { DecodeError } from "decant-json";
import type { Controls, Reading } from "../messages.ts";
import { looksLikeEvents, looksLikeLines, looksLikeProse } from "./guesses.ts";

/** One try at reading a document. */
export interface Attempt {
  reading: Reading;
  /** What stopped it, if anything did. */
  error?: unknown;
  /** It read a value, but that value is only a fragment of the document. */
  isFragment?: boolean;
}

/** A string that lacks its closing quote also holds a raw line break. Allowing that only moves the error a line or two. */
const MIN_GAIN_BY_CONTROL_CHARACTERS = 1000;

const offsetOf = ({ error }: Attempt): number => (error instanceof DecodeError ? (error.offset ?? 0) : Infinity);

/** The readings that might get past the fault, the likeliest first. `head` is the start of the text. */
function remediesFor({ reading, error }: Attempt, head: string, controls: Controls): Reading[] {
  if (!(error instanceof DecodeError)) return [];
  const { format = "json", jsonc, allow = [] } = reading;
  const advises = (option: string) => error.message.includes(option);
  const remedies: Reading[] = [];
  if (format === "json" && controls.format === undefined) {
    if (looksLikeEvents(head)) remedies.push({ format: "sse" });
    for (const other of ["ndjson", "concat"] as const) if (advises(`"${other}"`)) remedies.push({ format: other });
  }
  if (!controls.isStrict) {
    // What follows the first of many documents is more likely data than prose.
    const mayBeProse = format === "json" && remedies.length === 0 && error.path.length === 0 && looksLikeProse(head);
    if (!jsonc && advises("jsonc")) remedies.push({ jsonc: true });
    const leniencies = (["nan", "controlCharacters", "badUtf8"] as const).filter((name) => advises(`"${name}"`));
    for (const name of mayBeProse ? ([...leniencies, "surroundingText"] as const) : leniencies) {
      if (!allow.includes(name)) remedies.push({ allow: [...allow, name] });
    }
  }
  return remedies.map((remedy) => ({ ...reading, ...remedy }));
}

function getsFurther(next: Attempt, last: Attempt): boolean {
  const allowsControls = ({ reading }: Attempt) => reading.allow?.includes("controlCharacters") === true;
  const minGain = allowsControls(next) && !allowsControls(last) ? MIN_GAIN_BY_CONTROL_CHARACTERS : 1;
  return offsetOf(next) >= offsetOf(last) + minGain;
}

/** An attempt that reads the whole document, or else the likeliest of those that fail. */
export async function findReading<Tried extends Attempt>(
  attempt: (reading: Reading) => Promise<Tried>,
  head: string,
  controls: Controls,
): Promise<Tried> {
  async function improve(start: Tried): Promise<Tried> {
    let best = start;
    for (const reading of remediesFor(start, head, controls)) {
      const next = await improve(await attempt(reading));
      if (next.isFragment) continue;
      // Among failures, the first that gets further wins: the likeliest reading gives the likeliest place of the fault.
      if (next.error === undefined || (best === start && getsFurther(next, start))) best = next;
      if (best.error === undefined) break;
    }
    return best;
  }

  const { format } = controls;
  const best = await improve(await attempt(format ? { format } : {}));
  const mayBeLines = best.error !== undefined && best.reading.format === undefined && looksLikeLines(head);
  return mayBeLines ? improve(await attempt({ format: "ndjson" })) : best;
}
