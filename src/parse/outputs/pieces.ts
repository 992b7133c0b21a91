import { isHighSurrogate } from "../../scan/bytes.js";

/** Hands on a string's pieces, but holds back the first half of a surrogate pair until the second comes. */
export function inWholeCharacters<Result>(
  take: (text: string, isLast: boolean) => Result,
): (text: string, isLast: boolean) => Result {
  let half = "";
  return (piece, isLast) => {
    const text = half + piece;
    half = !isLast && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    return take(half === "" ? text : text.slice(0, -1), isLast);
  };
}
