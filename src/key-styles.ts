// Case conversion. It lies below `errors.ts`, which spells missing fields as a client would.

/** A naming convention that keys can be converted to. */
export type KeyStyle = "camel" | "pascal" | "snake" | "kebab" | "constant" | "lower";

/** A style, or a pure function from a key to its new name. */
export type KeyConversion = KeyStyle | ((key: string) => string);

export const KEY_STYLES: readonly KeyStyle[] = ["camel", "pascal", "snake", "kebab", "constant", "lower"];

const NAME = /^[_$@]*\p{L}/u;
const PUNCTUATION = /[^\p{L}\p{M}\p{N}_\- ]/u;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Most keys are like this, and so spare a process the milliseconds that Unicode's classes take to compile. */
const PLAIN_WORDS = /^[a-z][a-z\d]*(?:_[a-z\d]+)*$/;

let wordBreak: RegExp | undefined;

function makeWordBreak(): RegExp {
  // A capital starts a word after a small or caseless letter, and before a small letter: userID, HTTPServer.
  const afterSmall = String.raw`(?=\p{Lu})(?<=[\p{Ll}\p{Lo}][\p{M}\p{N}]*)`;
  const beforeSmall = String.raw`(?=\p{Lu}\p{M}*\p{Ll})`;
  // But an acronym keeps its last capital before a version or a plural's "s": IPv4, URLs.
  const acronymEnd = String.raw`(?<=\p{Lu})\p{Lu}(?:v\d|s(?![\p{Ll}\p{M}]))`;
  // Is and As before another word, and the units Ms and Us, only look like plurals: XMLIsValid and RTTMs, but APIsUsed.
  const shortWord = String.raw`[IA](?<!API|URI|KPI|AMI|SLA|(?<!\p{Lu})(?:CA|UI))s\p{Lu}|(?<=\p{Lu}{3})(?:M|(?<!P)U)s`;
  return new RegExp(`[_\\- ]+|${afterSmall}|${beforeSmall}(?:(?!${acronymEnd})|(?=${shortWord}))`, "u");
}

const lower = (word: string): string => word.toLowerCase();
const upper = (word: string): string => word.toUpperCase();

function capitalise(word: string): string {
  const first = String.fromCodePoint(word.codePointAt(0) as number);
  return upper(first) + lower(word).slice(lower(first).length);
}

const JOINERS: Record<Exclude<KeyStyle, "lower">, (words: string[]) => string> = {
  camel: (words) => words.map((word, index) => (index === 0 ? lower(word) : capitalise(word))).join(""),
  pascal: (words) => words.map(capitalise).join(""),
  snake: (words) => words.map(lower).join("_"),
  kebab: (words) => words.map(lower).join("-"),
  constant: (words) => words.map(upper).join("_"),
};

export function applyStyle(key: string, style: KeyStyle): string {
  if (style === "lower") return lower(key);
  if (key.length <= 128 && PLAIN_WORDS.test(key)) return JOINERS[style](key.split("_"));
  if (!NAME.test(key)) return key;
  const start = key.search(/[^_$@]/);
  let end = key.length;
  while (key[end - 1] === "_") end--;
  const name = key.slice(start, end);
  if (PUNCTUATION.test(name) || UUID.test(name)) return key;
  wordBreak ??= makeWordBreak();
  return key.slice(0, start) + JOINERS[style](name.split(wordBreak).filter(Boolean)) + key.slice(end);
}
