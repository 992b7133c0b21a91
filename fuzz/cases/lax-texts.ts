// Texts that need an entry of `allow`, and Server-Sent Events.
import fc, { type Arbitrary } from "fast-check";
import type { OptionsData } from "./case.ts";
import { joined } from "./json.ts";
import { wellFormed } from "./scenarios.ts";

const oneOf = fc.constantFrom;

/** Replaces a few of a pattern's matches, in which `$&` stands for the match. */
function sprinkled(texts: Arbitrary<string>, pattern: RegExp, replacements: readonly string[]): Arbitrary<string> {
  const choices = fc.array(fc.option(oneOf(...replacements), { freq: 2 }), { minLength: 1, maxLength: 5 });
  return fc.tuple(texts, choices).map(([text, chosen]) => {
    let count = 0;
    return text.replace(pattern, (match) => chosen[count++ % chosen.length]?.replace("$&", () => match) ?? match);
  });
}

/** The start of a string value, or of an object's first key. */
const STRING_START = /(?<=[:[{]\s*)"/g;

const AROUND = oneOf("", "```json\n", "Here it is: ", ")]}'\n", ' "no" 1 // é', "\n```\n", " [1]", "‹ff›", "«a b×200»");

function laxDocuments(options: OptionsData): Arbitrary<string> {
  const { allow = [] } = options;
  let texts = wellFormed(options);
  if (allow.includes("nan")) {
    texts = sprinkled(texts, /(?<=[:[,]\s*)(-?\d+|null)(?=\s*[,\]}])/g, ["NaN", "Infinity", "-Infinity"]);
  }
  if (allow.includes("controlCharacters")) {
    texts = sprinkled(texts, STRING_START, ["$&\t", "$&a\n", "$&\0é", "$&\r\n", "$&\x1e", "$&«é\t×200»"]);
  }
  if (allow.includes("badUtf8")) {
    texts = sprinkled(texts, STRING_START, ["$&‹ff›", "$&‹e2›‹82›", "$&‹ed›‹a0›‹80›", "$&‹f0›‹9f›a"]);
  }
  return allow.includes("surroundingText") ? joined(AROUND, texts, AROUND) : texts;
}

const OTHER_LINES = ["", "", ": ping\n", "event: é\r", "id: 7\r\n", "id\n", "retry: 1\n", "data\n", ":«x×300»\n"];

export function laxText(options: OptionsData): Arbitrary<string> {
  if (options.format !== "sse") return laxDocuments(options);
  const other = oneOf(...OTHER_LINES);
  const data = fc
    .tuple(laxDocuments({ ...options, format: "json" }), oneOf("\n", "\r", "\r\n"), other)
    .map(([text, end, between]) => `data: ${text.replace(/\r\n?|\n/g, `${end}${between}data:`)}${end}`);
  const event = joined(other, data, other, oneOf("\n", "\r\n", "\r\n", "\r"));
  return joined(fc.string({ unit: event, minLength: 1, maxLength: 3 }), oneOf("", "", ": bye", "data: [DONE]\n\n"));
}

const FRAMING = [
  "data: ",
  "data:",
  "\ndata: ",
  "\n\ndata: ",
  "data",
  "id: ",
  "event:",
  ":",
  "\n",
  "\r",
  "\n\n",
  "[DONE]",
];
const TOKENS = [
  "[",
  "]",
  "[1]",
  '{"a_b":',
  "}",
  ",",
  '"',
  "1",
  "NaN",
  "-Infinity",
  " ",
  "é",
  "‹e2›",
  "/*",
  "*/",
  "//",
  "\t",
];

export const scrapText: Arbitrary<string> = joined(
  oneOf("", "data: ", "data: "),
  fc.string({ unit: oneOf(...FRAMING, ...TOKENS), maxLength: 14, size: "max" }),
  oneOf("", "\n\n", "\n\ndata: [2]\n\n"),
);
