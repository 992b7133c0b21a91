// What the start of a text suggests about all of it. Each `head` may end in the middle of a line.

const OPENS_AS_JSON = /^\s*([[{]|\/[/*])/;
const OPENS_AS_MARKUP = /^\s*<(?!(think|thinking|reasoning)>)/i;
const HTML_TAG = /<(!doctype|html|head|body|script|style|div)\b/i;
const REASONING = /<(think|thinking|reasoning)>.*?<\/\1>/gis;

/** What is left of an enclosing value that has lost its start: a key, a closing bracket, or an earlier item. */
const JSON_REMNANT = /"\s*[:,]|[\]}]|,\s*$/;

export const FENCE_OF_JSON = /^[ \t]*```.*\r?\n\s*[[{]/m;

/** A colon before a bracket is more likely the end of a lost key than a comment. */
export const looksLikeEvents = (head: string): boolean => /^\s*((data|event|id|retry):|:(?!\s*[[{]))/.test(head);

/** Whether the text is words around JSON. Broken JSON and HTML are not, though a fragment of them may parse. */
export function looksLikeProse(head: string): boolean {
  if (OPENS_AS_JSON.test(head) || OPENS_AS_MARKUP.test(head)) return false;
  if (FENCE_OF_JSON.test(head)) return true;
  const answer = head.replace(REASONING, "thought");
  const start = answer.search(/[[{]/);
  const lead = answer.slice(0, Math.max(start, 0));
  return /\p{L}/u.test(lead) && !JSON_REMNANT.test(lead) && !HTML_TAG.test(lead);
}

function isRecord(line: string): boolean {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === "object" && value !== null;
  } catch {
    return false;
  }
}

/** Whether the text is NDJSON whose first line is a header, or is damaged. */
export function looksLikeLines(head: string): boolean {
  const [first = "", ...others] = head.split("\n").filter((line) => line.trim() !== "");
  // An array with an item on each line may have lost its commas.
  if (/\[\s*$/.test(first)) return false;
  const records = others.filter(isRecord).length;
  return records > others.length / 2 || (records > 1 && records >= others.length / 2);
}
