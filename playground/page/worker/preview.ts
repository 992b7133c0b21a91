const MAX_PREVIEW_LENGTH = 240;
const MAX_INDENTED_LENGTH = 200_000;

/** Escapes control and bidirectional characters, but not tabs or line feeds. */
export function visible(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}]/gu, escaped);
}

/** Writes JSON until it passes `maxLength`. `JSON.stringify` would write all of a huge item, and refuses a bigint. */
function startOfJson(root: unknown, indent: string, maxLength: number): string {
  let text = "";

  function write(value: unknown, margin: string): void {
    if (typeof value === "string") text += JSON.stringify(value.slice(0, maxLength));
    else if (typeof value !== "object" || value === null) text += String(value);
    else {
      const isArray = Array.isArray(value);
      let isEmpty = true;
      text += isArray ? "[" : "{";
      for (const key of isArray ? value.keys() : Object.keys(value)) {
        if (text.length > maxLength) return;
        text += (isEmpty ? "" : indent ? "," : ", ") + margin + indent + (isArray ? "" : `${JSON.stringify(key)}: `);
        write(Reflect.get(value, key), margin + indent);
        isEmpty = false;
      }
      text += (isEmpty ? "" : margin) + (isArray ? "]" : "}");
    }
  }

  write(root, indent && "\n");
  return text;
}

const truncate = (text: string, maxLength: number, ending: string): string =>
  text.length > maxLength ? visible(text.slice(0, maxLength).toWellFormed()) + ending : visible(text);

/** The start of a value, as one line of JSON. */
export const preview = (value: unknown): string =>
  truncate(startOfJson(value, "", MAX_PREVIEW_LENGTH), MAX_PREVIEW_LENGTH, "…");

const TOO_LONG = "…\n\nThe rest is too long to show. Choose a path inside this item.";

/** A value as indented JSON. */
export const indented = (value: unknown): string =>
  truncate(startOfJson(value, "  ", MAX_INDENTED_LENGTH), MAX_INDENTED_LENGTH, TOO_LONG);
