import type { Settings } from "../../options/settings.js";

/**
 * The text of a value that has been checked, as JSON: without the comments and trailing commas of `jsonc`, and with
 * control characters escaped. `NaN` and `Infinity` stay, since JSON has no way to write them.
 */
export function toStrictJson(text: string, { jsonc, allow }: Settings): string {
  if (!jsonc && !allow.includes("controlCharacters")) return text;
  const parts: string[] = [];
  let copied = 0;
  const replace = (from: number, to: number, replacement: string): number => {
    const count = parts.push(text.slice(copied, from), replacement);
    copied = to;
    return count - 1;
  };
  /** The last token, if it was a comma: its index in the text and, once it has been set apart, among the parts. */
  let comma = -1;
  let commaPart = -1;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (isInString) {
      if (character === "\\") index++;
      else if (character < " ") replace(index, index + 1, JSON.stringify(character).slice(1, -1));
      else isInString = character !== '"';
    } else if (character === "/") {
      if (comma >= copied) commaPart = replace(comma, comma + 1, ",");
      replace(index, endOfComment(text, index), "");
      index = copied - 1;
    } else if (character > " ") {
      if (comma >= 0 && (character === "]" || character === "}")) {
        if (comma >= copied) replace(comma, comma + 1, "");
        else parts[commaPart] = "";
      }
      comma = character === "," ? index : -1;
      isInString = character === '"';
    }
  }
  return parts.length === 0 ? text : parts.join("") + text.slice(copied);
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === "*") return text.indexOf("*/", start + 2) + 2;
  let end = start;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return end;
}
