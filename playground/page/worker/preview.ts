const LONGEST_PREVIEW = 240;

/** Writes out control characters, and those that would reorder the text around them. Tabs and line feeds stay. */
export function visible(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}]/gu, escaped);
}

/** `JSON.stringify` would write all of a huge item, and refuses a bigint. */
function* pieces(value: unknown): Generator<string> {
  if (typeof value === "string") yield JSON.stringify(value.slice(0, LONGEST_PREVIEW));
  else if (typeof value !== "object" || value === null) yield String(value);
  else {
    const isArray = Array.isArray(value);
    let separator = "";
    yield isArray ? "[" : "{";
    for (const key of isArray ? value.keys() : Object.keys(value)) {
      yield isArray ? separator : `${separator}${JSON.stringify(key)}: `;
      yield* pieces(Reflect.get(value, key));
      separator = ", ";
    }
    yield isArray ? "]" : "}";
  }
}

/** The start of a value, as one line of JSON. */
export function preview(value: unknown): string {
  let text = "";
  for (const piece of pieces(value)) {
    text += piece;
    if (text.length > LONGEST_PREVIEW) return `${visible(text.slice(0, LONGEST_PREVIEW).toWellFormed())}…`;
  }
  return visible(text);
}
