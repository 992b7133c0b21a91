// Values on a shape's bounds and just beside them, for attacks.
import * as fc from "fast-check";
import type { ScalarDefinition } from "../shape/definition.js";
import type { LengthBounds, NumberOptions } from "../shape/options.js";
import { LAST_TIME, textsMatching, toJson } from "./scalars.js";

/** A bound beyond this is out of reach. */
const LONGEST = 100_000;

const NEARLY_NUMERALS = ["", " 1", "1 ", "+1", "01", "1.", ".5", "0x10", "1e", "1e999", "NaN", "Infinity", "1\n"];
const NEARLY_DAYS = ["2024-02-29", "2023-02-29", "2024-02-29T00:00:00Z", "20240229", "2024-2-9", "+275760-09-14"];

const anyOf = <Value>(values: Value[]): fc.Arbitrary<Value> | undefined =>
  values.length > 0 ? fc.noBias(fc.constantFrom(...values)) : undefined;

const around = (bounds: (number | undefined)[]): number[] =>
  bounds.flatMap((bound = Infinity) => (Number.isFinite(bound) ? [bound - 1, bound, bound + 1] : []));

export function lengthsAround({ minLength, maxLength }: LengthBounds): fc.Arbitrary<number> | undefined {
  return anyOf(around([minLength, maxLength]).filter((length) => length >= 0 && length <= LONGEST));
}

function numbersAround({ min, max, quoted }: NumberOptions): string[] {
  const nearest = [min, max].flatMap((bound = Infinity) => {
    const step = Math.abs(bound) * Number.EPSILON || Number.MIN_VALUE;
    return [bound - step, bound + step];
  });
  const bare = [...around([min, max]), ...nearest].filter(Number.isFinite).map(toJson);
  return quoted ? [...bare, ...[...bare, ...NEARLY_NUMERALS].map(toJson)] : bare;
}

/** JSON text, or `undefined` if the scalar has no option that moves an edge. */
export function edgesOf(definition: ScalarDefinition): fc.Arbitrary<string> | undefined {
  switch (definition.kind) {
    case "number":
    case "int":
      return anyOf(numbersAround(definition));
    case "string": {
      const lengths = lengthsAround(definition);
      const fill = ([length, unit]: [number, string]) => toJson("".padEnd(length, unit));
      const sized = lengths && fc.tuple(lengths, fc.constantFrom("a", "0", " ", "😀")).map(fill);
      if (!definition.pattern) return sized;
      const markInvalid = ([text, index]: [string, number]) =>
        toJson([`${text}\n`, ` ${text}`, text.slice(1), text.slice(0, -1), text + text, text.toUpperCase()][index]);
      return fc.oneof(fc.tuple(textsMatching(definition), fc.nat(5)).map(markInvalid), ...(sized ? [sized] : []));
    }
    case "date": {
      if (definition.wire === "date") return anyOf(NEARLY_DAYS.map(toJson));
      const max = definition.wire === "seconds" ? LAST_TIME / 1000 : LAST_TIME;
      return definition.wire && anyOf(numbersAround({ min: -max, max, quoted: true }));
    }
    case "enum": {
      const names = definition.open ? ["", "__proto__", ...definition.values.map(String)] : [];
      return anyOf(names.flatMap((name) => [name.toUpperCase(), `${name} `, name]).map(toJson));
    }
    default:
      return undefined;
  }
}
