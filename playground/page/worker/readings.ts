// Finds out how a document has to be read. Strict JSON is tried first, and each refusal names the option that helps.
import { DecodeError } from "decant-json";
import type { Reading } from "../messages.ts";

/** One try at reading a document. */
export interface Attempt {
  reading: Reading;
  /** What stopped it, if anything did. */
  error?: unknown;
}

const EVENT_FIELD = /^\s*(data|event|id|retry)?:/;
const OPENS_AS_JSON = /^\s*([[{]|\/[/*])/;

/** A string that lacks its closing quote also has a raw line break in it, and then fails again within a line or two. */
const LEAST_GAIN_BY_CONTROL_CHARACTERS = 1000;

const offsetOf = ({ error }: Attempt): number => (error instanceof DecodeError ? (error.offset ?? 0) : Infinity);

/** The readings that might get past the fault, the likeliest first. `head` is the start of the text. */
function remediesFor({ reading, error }: Attempt, head: string, isFormatFixed: boolean): Reading[] {
  if (!(error instanceof DecodeError)) return [];
  const { format = "json", jsonc, allow = [] } = reading;
  const names = (option: string) => error.message.includes(option);
  const remedies: Reading[] = [];
  if (format === "json" && !isFormatFixed) {
    if (EVENT_FIELD.test(head)) remedies.push({ format: "sse" });
    for (const other of ["ndjson", "concat"] as const) if (names(`"${other}"`)) remedies.push({ format: other });
  }
  if (!jsonc && names("jsonc")) remedies.push({ jsonc: true });
  const leniencies = (["nan", "controlCharacters", "badUtf8"] as const).filter((name) => names(`"${name}"`));
  // What follows an early closing bracket, or the first of many documents, is more likely data than prose.
  const isOneDocument = format === "json" && !remedies.some((remedy) => remedy.format);
  const mayBeProse = isOneDocument && error.path.length === 0 && !OPENS_AS_JSON.test(head);
  for (const name of mayBeProse ? ([...leniencies, "surroundingText"] as const) : leniencies) {
    if (!allow.includes(name)) remedies.push({ allow: [...allow, name] });
  }
  return remedies.map((remedy) => ({ ...reading, ...remedy }));
}

function getsFurther(next: Attempt, last: Attempt): boolean {
  const takesControls = ({ reading }: Attempt) => reading.allow?.includes("controlCharacters") === true;
  const leastGain = takesControls(next) && !takesControls(last) ? LEAST_GAIN_BY_CONTROL_CHARACTERS : 1;
  return offsetOf(next) >= offsetOf(last) + leastGain;
}

/** An attempt that reads it all, or else the likeliest that fails. A `format` that is given is kept. */
export async function findReading<Tried extends Attempt>(
  attempt: (reading: Reading) => Promise<Tried>,
  head: string,
  format: Reading["format"],
): Promise<Tried> {
  async function improve(start: Tried): Promise<Tried> {
    let best = start;
    for (const reading of remediesFor(start, head, format !== undefined)) {
      const next = await improve(await attempt(reading));
      // The likelier reading gives the likelier place of a fault, however far another one gets.
      if (next.error === undefined || (best === start && getsFurther(next, start))) best = next;
      if (best.error === undefined) break;
    }
    return best;
  }
  return improve(await attempt(format ? { format } : {}));
}
