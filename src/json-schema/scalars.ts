import { unlessThrown } from "../objects.js";
import type { ScalarDefinition } from "../shape/definition.js";
import { allHandled } from "../shape/options.js";
import { anyOf, enumOf, type JsonSchema, type JsonSchemaTarget, withoutUndefined } from "./keywords.js";

const QUOTED_NUMBER = "^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?$";

/** Allows any exponent, since a regex cannot tell whether such a number is an integer. */
const QUOTED_INT = "^-?(0|[1-9][0-9]*)(\\.0+|(\\.[0-9]+)?[eE][+-]?[0-9]+)?$";

const QUOTED_BIGINT = "^-?[0-9]+$";

/** JSON has no infinity. */
export const finite = (bound: number | undefined): number | undefined => (Number.isFinite(bound) ? bound : undefined);

/**
 * Validators compile patterns with only the `u` flag. A regex that needs other flags, or is invalid under `u`, is
 * omitted.
 */
function patternOf({ source, flags, sticky }: RegExp): string | undefined {
  if (/[ims]/.test(flags)) return undefined;
  // The flag `u` forbids needless escapes, such as `\-` outside brackets.
  const escaped = source.replace(/\\(.)/g, (whole, character: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : whole,
  );
  const readable = [source, escaped].find((text) => unlessThrown(() => new RegExp(text, "u")));
  return readable && sticky ? `^(?:${readable})` : readable;
}

/** With `isInput`, the schema allows every form that the decoder accepts. Otherwise it describes the decoded value. */
export function scalarSchema(shape: ScalarDefinition, target: JsonSchemaTarget, isInput: boolean): JsonSchema {
  const orQuoted = (bare: JsonSchema, pattern: string): JsonSchema =>
    isInput ? anyOf([bare, { type: "string", pattern }]) : bare;
  switch (shape.kind) {
    case "boolean":
      return { type: "boolean" };
    case "string": {
      const { minLength, maxLength, pattern, ...rest } = shape.options;
      allHandled(rest);
      const keywords = { minLength, maxLength: finite(maxLength), pattern: pattern && patternOf(pattern) };
      return withoutUndefined({ type: "string", ...keywords });
    }
    case "number":
    case "int": {
      const { min = -Infinity, max = Infinity, quoted, ...rest } = shape.options;
      allHandled(rest);
      const isInt = shape.kind === "int";
      const limit = isInt ? Number.MAX_SAFE_INTEGER : Infinity;
      const bounds = { minimum: finite(Math.max(min, -limit)), maximum: finite(Math.min(max, limit)) };
      const bare = withoutUndefined({ type: isInt ? "integer" : "number", ...bounds });
      return quoted ? orQuoted(bare, isInt ? QUOTED_INT : QUOTED_NUMBER) : bare;
    }
    case "bigint": {
      const { quoted: _onlyForEncode, ...rest } = shape.options;
      allHandled(rest);
      return orQuoted({ type: "integer" }, QUOTED_BIGINT);
    }
    case "date": {
      const { wire, ...rest } = shape.options;
      allHandled(rest);
      const text = { type: "string", format: isInput && wire === "date" ? "date" : "date-time" };
      if (!isInput || wire === undefined || wire === "date") return text;
      return anyOf([orQuoted({ type: "number" }, QUOTED_NUMBER), text]);
    }
    case "enum": {
      const { open, ...rest } = shape.options;
      allHandled(rest);
      const listed = enumOf(shape.values, target);
      return open ? anyOf([listed, { type: "string" }]) : listed;
    }
    case "token":
      return enumOf(Object.keys(shape.table.tokens), target);
  }
}
