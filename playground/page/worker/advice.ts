// The library's advice names its options. This rewrites it for the page's controls.
import type { DecodeError } from "decant-json";
import { type Controls, MAX_ITEM_BYTES } from "../messages.ts";
import { looksLikeProse } from "./guesses.ts";

/** Matches the ways in which a message names an option: `format: "sse"`, `the option "at"`, `limits.depth`, `onError`. */
const NAMES_AN_OPTION = /\b\w+: (["[{]|true)|\boption "|\blimits\b|\b(ifAbsent|onError|keyCollisions|decodeEach)\b/;

/** The page's version of one sentence of advice. It is empty if no control would help. */
function rewrite(sentence: string, { format, isStrict }: Controls, head: string): string {
  if (sentence.startsWith('The option "at"')) return sentence.replace('The option "at"', "A path");
  if (!NAMES_AN_OPTION.test(sentence)) return sentence;
  if (sentence.includes("keyCollisions")) return "Under Keys, choose “as written” to keep both.";
  if (/encoding(:|")/.test(sentence)) return "If the file is in another encoding, save it as UTF-8.";

  // Otherwise the page has already tried the format or the leniency.
  const formats = /format: ((?:"\w+"(?: or )?)+)/.exec(sentence)?.[1];
  if (formats) return format === undefined ? "" : `Under Format, try ${formats.replaceAll('"', "")}.`;
  const isLeniency = sentence.includes("surroundingText") ? looksLikeProse(head) : /jsonc:|allow:/.test(sentence);
  return isLeniency && isStrict ? "Turn off Strict to allow it." : "";
}

/** `head` is the start of the document's text. */
export function messageForPage(error: DecodeError, controls: Controls, head: string): string {
  const { message, line, column, limit } = error;
  if (limit === "valueBytes") {
    return `The playground builds items of up to ${MAX_ITEM_BYTES / 2 ** 20} MiB. Choose a path to smaller ones.`;
  }
  // Advice follows the place. What comes before it may quote the input, and is left alone.
  const place = `line ${line}, column ${column}.`;
  const end = message.includes(place) ? message.lastIndexOf(place) + place.length : message.length;
  const problem = message.slice(0, end).replace(/\(limits\.\w+ is/, "(the limit is");
  const advice = message
    .slice(end)
    .trim()
    .split(/(?<=[^.]\.) (?=[A-Z])/);
  return [problem, ...new Set(advice.map((sentence) => rewrite(sentence, controls, head)))].filter(Boolean).join(" ");
}
