// Skipping, SAX, plain data, shapes and rekeying agree on what is valid, and on what it holds.
import type { DecodeError } from "decant-json";
import type { OptionsData, Scenario } from "../cases/case.ts";
import { type Chunk, inputOf } from "../cases/notation.ts";
import { omit, pick, realOptions } from "../cases/options.ts";
import { anyOptions, scannerLimits, scenario } from "../cases/scenarios.ts";
import { decant } from "../library.ts";
import { attempt, demandSame, endingOf, type Outcome } from "../outcome.ts";
import { assemble, parseNatively, select } from "../reference.ts";
import { call, events, parse, placedEvents, rekey } from "../ways.ts";

export const cases = scenario(anyOptions({ limits: [15, scannerLimits] }), 35);

export const SYNTAX = ["format", "jsonc", "allow", "encoding", "limits", "codegen"] as const;
const BAD_TEXT = ["SYNTAX", "TRUNCATED", "ENCODING"];

const verdict = ({ error }: Outcome): unknown =>
  error ? pick(error, ["code", "limit", "offset", "line", "column", "pointer"]) : "valid";

export async function checkValidity(input: Chunk, options: OptionsData, plain: Outcome): Promise<Outcome> {
  const syntax = pick(options, SYNTAX);
  const modes = {
    "SAX with no handler": () => parse([input], syntax, () => ({})),
    "SAX with every event": () => events([input], syntax),
    "SAX with skips": () => placedEvents([input], syntax),
    "s.raw": () => call("decode", [input], { ...syntax, as: { kind: "raw" } }),
    rekeying: () => rekey([input], { ...syntax, keys: "camel", keyCollisions: "last" }),
  };
  for (const [name, mode] of Object.entries(modes)) {
    demandSame(`${name} judges as plain data does`, verdict(await mode()), verdict(plain));
  }
  // A shape may find a fault of its own first. It may neither miss bad text nor invent any.
  const shaped = await call("decode", [input], omit(options, ["onError"]));
  if (!shaped.error || BAD_TEXT.includes(shaped.error.code)) {
    demandSame("a shape judges as plain data does", verdict(shaped), verdict(plain));
  }
  if (options.errors) {
    const first = await call("decode", [input], omit(options, ["onError", "errors"]));
    const start = shaped.error?.issues.slice(0, first.error?.issues.length);
    demandSame("all issues start with the first error's", start ?? shaped.value, first.error?.issues ?? first.value);
  }
  return shaped;
}

async function checkKeys(input: Chunk, options: OptionsData): Promise<void> {
  const syntax = pick(options, SYNTAX);
  const given = { ...syntax, ...pick(options, ["keys", "rename", "duplicateKeys", "keyCollisions"]) };
  const { keys = String, rename = {} } = realOptions(given);
  const restyle = typeof keys === "function" ? keys : (wire: string) => decant.convertKey(wire, keys);
  const convert = (wire: string) => (Object.hasOwn(rename, wire) ? rename[wire] : restyle(wire));
  const { seen } = await events([input], syntax);
  let expected: unknown;
  try {
    const documents = assemble(seen, convert, given);
    expected = given.format ? documents : documents[0];
  } catch (code) {
    expected = code;
  }
  const { value, error } = await call("decode", [input], given);
  demandSame("the key policies do what they say", error?.code ?? value, expected);

  const rekeyed = await rekey([input], { ...given, duplicateKeys: "last", keyCollisions: "last" });
  // A string's lone surrogates have no UTF-8.
  if (typeof input === "string" && !input.isWellFormed()) return;
  const after = await events([Buffer.from(rekeyed.value ?? "", "latin1")], pick(options, ["format", "jsonc"]));
  const converted = seen.map(([name, argument]) => [name, name === "key" ? convert(String(argument)) : argument]);
  if (!after.error?.limit) demandSame("rekeying changes the keys and no more", after.seen, converted);
}

/** `s.bigint` trusts the digits of a large number in a text, and rightly not in a double. */
const withoutRounded = (_: string, value: unknown): unknown =>
  typeof value === "number" && Math.abs(value) >= 2 ** 53 ? 1 : value;

/** On a text with no duplicate keys, and numbers as JavaScript writes them, a parsed value has lost nothing. */
async function checkValues(text: string, options: OptionsData): Promise<void> {
  const given = omit(options, [...SYNTAX, "entries", "envelope", "numbers"]);
  const parsed: unknown = JSON.parse(text);
  const decoded = await call("decode", [text], given);
  const reshaped = await attempt(() => decant.reshape(parsed, realOptions(given)));
  const brief = ({ value, error }: Outcome) =>
    error?.issues.map((issue) => pick(issue, ["code", "pointer", "field"])) ?? value;
  demandSame("reshape equals decode", brief(reshaped), brief(decoded));
  demandSame("reshape leaves its argument alone", parsed, JSON.parse(text));

  const { at } = given;
  if (!at?.includes("*")) return;
  const { items, error } = await call("decodeEach", [text], given);
  // A stream ends with the issues of one item, where a whole result goes on to gather those of the others.
  const faults = (all?: DecodeError) => (given.errors ? all?.issues.slice(0, error?.issues.length) : all);
  demandSame("decodeEach gives the items of decode", faults(error) ?? items, faults(decoded.error) ?? decoded.value);
  const matches = await call("decode", [text], { at });
  if (!matches.error) demandSame("a path selects what it names", matches.value, select(parsed, at));
}

export async function check(given: Scenario): Promise<string> {
  const { options = {} } = given;
  const input = inputOf(given);
  const plain = await call("decode", [input], pick(options, SYNTAX));
  const shaped = await checkValidity(input, options, plain);
  if (!plain.error) await checkKeys(input, options);
  const native = parseNatively(input);
  if (native && !plain.error) await checkValues(JSON.stringify(native.value, withoutRounded), options);
  return endingOf(shaped);
}
