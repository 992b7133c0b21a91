// Values on a shape's bounds and just beside them, for attacks.
import * as fc from "fast-check";
import type { ScalarDefinition } from "../shape/definition.js";
import { allHandled, type Filled, type LengthBounds, type NumberOptions } from "../shape/options.js";
import { LAST_TIME, textsMatching, toJson } from "./scalars.js";

/** No value is generated for a longer bound than this. */
const MAX_LENGTH = 100_000;

const NEARLY_NUMERALS = ["", " 1", "1 ", "+1", "01", "1.", ".5", "0x10", "1e", "1e999", "NaN", "Infinity", "1\n"];
const NEARLY_DAYS = ["2024-02-29", "2023-02-29", "2024-02-29T00:00:00Z", "20240229", "2024-2-9", "+275760-09-14"];

const anyOf = <Value>(values: Value[]): fc.Arbitrary<Value> | undefined =>
  values.length > 0 ? fc.noBias(fc.constantFrom(...values)) : undefined;

const around = (bounds: (number | undefined)[]): number[] =>
  bounds.flatMap((bound = Infinity) => (Number.isFinite(bound) ? [bound - 1, bound, bound + 1] : []));

export function lengthsAround({ minLength, maxLength }: LengthBounds): fc.Arbitrary<number> | undefined {
  return anyOf(around([minLength, maxLength]).filter((length) => length >= 0 && length <= MAX_LENGTH));
}

function numbersAround({ min, max, quoted, ...rest }: Filled<NumberOptions>): string[] {
  allHandled(rest);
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
      return anyOf(numbersAround(definition.options));
    case "string": {
      const { minLength, maxLength, pattern, ...rest } = definition.options;
      allHandled(rest);
      const lengths = lengthsAround({ minLength, maxLength });
      const fill = ([length, unit]: [number, string]) => toJson("".padEnd(length, unit));
      const sized = lengths && fc.tuple(lengths, fc.constantFrom("a", "0", " ", "😀")).map(fill);
      if (!pattern) return sized;
      const nearMiss = ([text, index]: [string, number]) =>
        toJson([`${text}\n`, ` ${text}`, text.slice(1), text.slice(0, -1), text + text, text.toUpperCase()][index]);
      return fc.oneof(fc.tuple(textsMatching(definition.options), fc.nat(5)).map(nearMiss), ...(sized ? [sized] : []));
    }
    case "date": {
      const { wire, ...rest } = definition.options;
      allHandled(rest);
      if (wire === "date") return anyOf(NEARLY_DAYS.map(toJson));
      const max = wire === "seconds" ? LAST_TIME / 1000 : LAST_TIME;
      return wire && anyOf(numbersAround({ min: -max, max, quoted: true }));
    }
    case "enum": {
      const { open, ...rest } = definition.options;
      allHandled(rest);
      const names = open ? ["", "__proto__", ...definition.values.map(String)] : [];
      return anyOf(names.flatMap((name) => [name.toUpperCase(), `${name} `, name]).map(toJson));
    }
    case "bigint":
    case "boolean":
    case "token":
      return undefined;
    default:
      return definition satisfies never;
  }
}
