// Slow, simple reference implementations that share no code with the library.
import type { Encoding, OptionsData, PathData } from "./cases/case.ts";
import { type Chunk, ENCODINGS } from "./cases/notation.ts";
import type { SaxEvent } from "./ways.ts";

/** What may come before a line's document. Files that were joined keep their byte order marks, which take no column. */
const LEADING = /^[ \t\r\ufeff]+/;

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const character = String.fromCodePoint(view.getUint32(offset, encoding.endsWith("le")));
    if (!character.isWellFormed()) throw new RangeError("A surrogate is no character.");
    text += character;
  }
  return text;
}

function parseText(text: string, format: OptionsData["format"]): unknown {
  if (format !== "ndjson") return JSON.parse(text);
  const lines = text.split("\n").map((line) => line.replace(LEADING, ""));
  return lines.flatMap((line): unknown[] => (line === "" ? [] : [JSON.parse(line)]));
}

/** `{ text, value }` if `JSON.parse` takes the input in any Unicode encoding. */
export function parseNatively(
  input: Chunk,
  format?: OptionsData["format"],
): { text: string; value: unknown } | undefined {
  for (const encoding of typeof input === "string" ? ENCODINGS.slice(0, 1) : ENCODINGS) {
    try {
      const text = (typeof input === "string" ? input : decodeStrictly(input, encoding)).replace(/^\ufeff/, "");
      return { text, value: parseText(text, format) };
    } catch {
      // Perhaps the next encoding.
    }
  }
  return undefined;
}

/** The line and column of an offset in UTF-8. */
export function placeOf(bytes: Uint8Array, offset: number | undefined): { line: number; column: number } {
  const text = new TextDecoder().decode(bytes.subarray(0, offset));
  const lines = text.split("\n");
  const shown = lines[lines.length - 1].replace(LEADING, (start) => start.replaceAll("\ufeff", ""));
  return { line: lines.length, column: [...shown].length + 1 };
}

/** The values at a path. */
export function select(value: unknown, [step, ...rest]: PathData): unknown[] {
  if (step === undefined) return [value];
  if (typeof value !== "object" || value === null) return [];
  if (step === "*") return Object.values(value).flatMap((child) => select(child, rest));
  const fits = Array.isArray(value) === (typeof step === "number");
  return fits && Object.hasOwn(value, step) ? select(Reflect.get(value, step), rest) : [];
}

/** The documents that unconverted SAX events spell, under the key policies. Throws the code of a refusal. */
export function assemble(
  events: readonly SaxEvent[],
  convert: (wire: string) => string,
  { duplicateKeys = "last", keyCollisions = "reject" }: OptionsData,
): unknown[] {
  let next = 0;
  const readObject = (isKept: boolean): object => {
    const members = new Map<string, { wire: string; value: unknown }>();
    const wires = new Set<string>();
    while (events[next][0] === "key") {
      const wire = String(events[next++][1]);
      const name = convert(wire);
      const holder = members.get(name)?.wire ?? wire;
      const policies = isKept ? [wires.has(wire) && duplicateKeys, holder !== wire && keyCollisions] : ["first"];
      if (policies[0] === "reject") throw "DUPLICATE_KEY";
      if (policies[0] !== "first" && policies[1] === "reject") throw "KEY_COLLISION";
      wires.add(wire);
      const keeps = !policies.includes("first");
      const value = read(keeps);
      if (keeps) members.set(name, { wire, value });
    }
    next++;
    return Object.fromEntries([...members].map(([name, { value }]) => [name, value]));
  };
  const read = (isKept: boolean): unknown => {
    const [event, scalar] = events[next++];
    if (event === "value") return scalar;
    if (event === "startObject") return readObject(isKept);
    const items: unknown[] = [];
    while (events[next][0] !== "endArray") items.push(read(isKept));
    next++;
    return items;
  };
  const documents: unknown[] = [];
  for (; next < events.length; next++) documents.push(read(true));
  return documents;
}
