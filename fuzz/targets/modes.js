// Skipping, SAX, plain data, shapes and rekeying agree on what is valid, and on what it holds.
import { inputOf } from "../cases/notation.js";
import { omit, pick, realOptions } from "../cases/options.js";
import { anyOptions, SCANNER_LIMITS, scenario, someOf } from "../cases/scenarios.js";
import { decant } from "../library.js";
import { attempt, demandSame, endingOf } from "../outcome.js";
import { assemble, parseNatively, select } from "../reference.js";
import { call, events, parse, placedEvents, rekey } from "../ways.js";

export const cases = scenario(anyOptions({ limits: [15, someOf(SCANNER_LIMITS)] }), 35);

const SYNTAX = ["format", "jsonc", "encoding", "limits", "codegen"];
const BAD_TEXT = ["SYNTAX", "TRUNCATED", "ENCODING"];

const verdict = ({ error }) =>
  error ? pick(error, ["code", "limit", "offset", "line", "column", "pointer"]) : "valid";

async function checkValidity(input, options, plain) {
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
  return shaped;
}

async function checkKeys(input, options) {
  const syntax = pick(options, SYNTAX);
  const given = { ...syntax, ...pick(options, ["keys", "rename", "duplicateKeys", "keyCollisions"]) };
  const { keys = String, rename = {} } = realOptions(given);
  const restyle = typeof keys === "function" ? keys : (wire) => decant.convertKey(wire, keys);
  const convert = (wire) => (Object.hasOwn(rename, wire) ? rename[wire] : restyle(wire));
  const { seen } = await events([input], syntax);
  let expected;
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
  const after = await events([Buffer.from(rekeyed.value, "latin1")], pick(options, ["format", "jsonc"]));
  const converted = seen.map(([name, argument]) => [name, name === "key" ? convert(argument) : argument]);
  if (!after.error?.limit) demandSame("rekeying changes the keys and no more", after.seen, converted);
}

/** `s.bigint` trusts the digits of a large number in a text, and rightly not in a double. */
const withoutRounded = (_, value) => (typeof value === "number" && Math.abs(value) >= 2 ** 53 ? 1 : value);

/** On a text with no duplicate keys, and numbers as JavaScript writes them, a parsed value has lost nothing. */
async function checkValues(text, options) {
  const given = omit(options, [...SYNTAX, "entries", "envelope", "numbers"]);
  const parsed = JSON.parse(text);
  const decoded = await call("decode", [text], given);
  const reshaped = await attempt(() => decant.reshape(parsed, realOptions(given)));
  const brief = ({ value, error }) => (error ? pick(error, ["code", "pointer"]) : value);
  demandSame("reshape equals decode", brief(reshaped), brief(decoded));
  demandSame("reshape leaves its argument alone", parsed, JSON.parse(text));

  const { at } = given;
  if (!at?.includes("*")) return;
  const { items, error } = await call("decodeEach", [text], given);
  demandSame("decodeEach gives the items of decode", error ?? items, decoded.error ?? decoded.value);
  const matches = await call("decode", [text], { at });
  if (!matches.error) demandSame("a path selects what it names", matches.value, select(parsed, at));
}

export async function check(given) {
  const { options = {} } = given;
  const input = inputOf(given);
  const plain = await call("decode", [input], pick(options, SYNTAX));
  const shaped = await checkValidity(input, options, plain);
  if (!plain.error) await checkKeys(input, options);
  const native = parseNatively(input);
  if (native && !plain.error) await checkValues(JSON.stringify(native.value, withoutRounded), options);
  return endingOf(shaped);
}
