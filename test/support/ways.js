// Runs one document through every way into the decoder, and demands that they all agree.
import { deepStrictEqual } from "node:assert";
import { expect, it } from "vitest";
import { DecodeError, decode, decodeAsync, reshape } from "../../src/index.js";

/** Stands in a case's text just before the byte at fault. */
const MARK = "▸";

export const utf8 = (text) => new TextEncoder().encode(text);

export const byteByByte = (bytes) => Array.from(bytes, (_, index) => bytes.subarray(index, index + 1));

/** A form of a value in which classes, key order and property attributes count, as they do not in `toEqual`. */
export function portrait(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(portrait);
  if (value instanceof Date) return value;
  if (value instanceof Map) return { map: portrait([...value]) };
  const members = Reflect.ownKeys(value).map((key) => {
    const { writable, enumerable } = Object.getOwnPropertyDescriptor(value, key);
    return writable && enumerable ? [key, portrait(value[key])] : [key, "special"];
  });
  const prototype = Object.getPrototypeOf(value);
  return { type: prototype === Object.prototype ? "plain" : prototype?.constructor, members };
}

export function expectSame(actual, expected) {
  deepStrictEqual(portrait(actual), portrait(expected));
}

/** `{ value }` or `{ error }`. Anything thrown but a `DecodeError` fails the test. */
export async function outcomeOf(run) {
  try {
    return { value: portrait(await run()) };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { code, offset, line, column, pointer, path, limit, message } = error;
    return { error: { code, offset, line, column, pointer, path, limit, message } };
  }
}

/** What is left of an outcome where there is no text. */
export const placeless = (outcome) =>
  outcome.error ? { error: { code: outcome.error.code, pointer: outcome.error.pointer } } : outcome;

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

function* textWays(input, options, cuts) {
  const bytes = typeof input === "string" ? utf8(input) : input;
  yield ["bytes", () => decode(bytes, options)];
  if (typeof input === "string") {
    yield ["a string", () => decode(input, options)];
    yield ["code units", () => decodeAsync(input.split(""), options)];
  }
  yield ["byte by byte", () => decodeAsync(byteByByte(bytes), options)];
  for (const cut of cuts ?? bytes.keys()) {
    yield [`a cut at ${cut}`, () => decodeAsync([bytes.subarray(0, cut), bytes.subarray(cut)], options)];
  }
}

/**
 * The one outcome of a document: as bytes and as a string, whole and in pieces, with `codegen` on and off, and,
 * unless it is `textOnly`, through `reshape`. `cuts` stands in for a cut at every byte.
 */
export async function everyWay(input, options = {}, { textOnly = false, cuts } = {}) {
  let first;
  for (const codegen of [true, false]) {
    const given = { ...options, codegen };
    for (const [way, run] of textWays(input, given, cuts)) {
      const outcome = await outcomeOf(run);
      first ??= outcome;
      deepStrictEqual({ way, codegen, ...outcome }, { way, codegen, ...first });
    }
    if (textOnly) continue;
    const parsed = JSON.parse(input);
    const outcome = placeless(await outcomeOf(() => reshape(parsed, given)));
    deepStrictEqual({ way: "reshape", codegen, ...outcome }, { way: "reshape", codegen, ...placeless(first) });
    expectSame(parsed, JSON.parse(input));
  }
  return first;
}

function placeOf(marked) {
  const before = marked.slice(0, marked.indexOf(MARK));
  const lines = before.split("\n");
  return { offset: utf8(before).length, line: lines.length, column: [...lines.at(-1)].length + 1 };
}

function declarers(how) {
  return {
    gives(name, input, options, expected) {
      it(name, async () => deepStrictEqual(await everyWay(input, options, how), { value: portrait(expected) }));
    },
    fails(name, marked, options, code, pointer, message = /./) {
      it(name, async () => {
        const outcome = await everyWay(marked.replace(MARK, ""), options, how);
        const place = marked.includes(MARK) ? placeOf(marked) : {};
        expect(outcome).toMatchObject({ error: { code, pointer, ...place, message: expect.stringMatching(message) } });
      });
    },
  };
}

/** Each declares one test that runs every way. In the text of `fails`, "▸" marks where the fault must be placed. */
export const { gives, fails } = declarers({});

/** The same for cases that a parsed value cannot show: bad syntax, duplicate keys, a number's digits. */
export const inText = declarers({ textOnly: true });
