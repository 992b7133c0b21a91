import { Survey } from "../../../dist/infer.js";
import type { Outline, Reading, Task } from "../messages.ts";
import { Content, headOf, isGzip } from "./content.ts";
import { describeFault } from "./fault.ts";
import { findReading } from "./readings.ts";
import { tidy } from "./tidy.ts";

const REPORT_MILLISECONDS = 200;

/** Each report is copied to the page, so only the last has all the rows. */
const MOST_INTERIM_ROWS = 1000;

/** Outlines a document in whatever way it can be read, and reports the outline so far a few times a second. */
export const outline: Task<"outline"> = async ({ blob, format }, report) => {
  const { encoding, text } = await headOf(blob);
  const wrappings = (await isGzip(blob)) ? ["gzip"] : [];
  if (encoding !== "utf-8") wrappings.push(encoding.toUpperCase());

  async function attempt(reading: Reading) {
    const survey = new Survey(reading, "plain");
    const tidied = wrappings.length === 0 ? await tidy(blob, reading) : blob;
    const content = new Content(tidied);
    const soFar = (): Outline => ({
      blob: tidied,
      rows: survey.outline(),
      reading,
      wrappings,
      bytes: content.bytes,
      share: content.share,
    });
    let due = performance.now() + REPORT_MILLISECONDS;
    try {
      for await (const chunk of content) {
        survey.write(chunk);
        if (performance.now() < due) continue;
        const interim = soFar();
        report({ ...interim, rows: interim.rows.slice(0, MOST_INTERIM_ROWS) });
        due = performance.now() + REPORT_MILLISECONDS;
      }
      survey.end();
      return { reading, soFar };
    } catch (error) {
      return { reading, soFar, error };
    }
  }

  const { soFar, error } = await findReading(attempt, text, format);
  return { result: soFar(), fault: error === undefined ? undefined : await describeFault(error, blob) };
};
