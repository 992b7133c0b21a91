import type { DecodeError } from "decant-json";
import { Survey } from "../../../dist/infer.js";
import { canSkipBad, type Outline, type Reading, type Task } from "../messages.ts";
import { Content, headOf, isGzip } from "./content.ts";
import { describeFault } from "./fault.ts";
import { isFragment } from "./fragments.ts";
import { type Attempt, findReading } from "./readings.ts";
import { repairText } from "./repair.ts";

const REPORT_MILLISECONDS = 200;

/** Each report is copied to the page, so only the last has all the rows. */
const MAX_INTERIM_ROWS = 1000;

/** Outlines a document in whatever way it can be read, and reports the outline so far a few times a second. */
export const outline: Task<"outline"> = async ({ blob: original, controls }, report) => {
  const { encoding, text: head } = await headOf(original);
  const wrappings = (await isGzip(original)) ? ["gzip"] : [];
  if (encoding !== "utf-8") wrappings.push(encoding.toUpperCase());
  const mayRepair = wrappings.length === 0 && !controls.isStrict;

  async function attempt(reading: Reading, skipsBad = false): Promise<Attempt & { result: Outline }> {
    const skipped = { count: 0, firstLine: 0 };
    function skip({ line = 0 }: DecodeError): void {
      if (skipped.count++ === 0) skipped.firstLine = line;
    }
    const survey = new Survey(reading, "plain", skipsBad ? skip : undefined);
    const { blob, repair } = mayRepair ? await repairText(original, reading) : { blob: original, repair: undefined };
    const content = new Content(blob);
    function soFar(maxRows?: number): Outline {
      const { bytes, share } = content;
      return { blob, rows: survey.outline().slice(0, maxRows), reading, wrappings, repair, skipped, bytes, share };
    }

    let due = performance.now() + REPORT_MILLISECONDS;
    try {
      for await (const chunk of content) {
        survey.write(chunk);
        if (performance.now() < due) continue;
        report(soFar(MAX_INTERIM_ROWS));
        due = performance.now() + REPORT_MILLISECONDS;
      }
      survey.end();
    } catch (error) {
      return { reading, result: soFar(), error };
    }
    const result = soFar();
    return { reading, result, isFragment: await isFragment(blob, reading, result.rows[0], head) };
  }

  let best = await findReading(attempt, head, controls);
  if (best.error !== undefined && controls.skipsBad && canSkipBad(best.reading)) {
    const skipping = await attempt(best.reading, true);
    // If every record is bad, the first fault says more than a count does.
    if (skipping.result.rows.length > 0) best = skipping;
  }
  const { result, error } = best;
  return { result, fault: error === undefined ? undefined : await describeFault(error, original, controls) };
};
