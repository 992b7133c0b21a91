// `s.from`, which names a field's key and so means something only where there is a field.
import { listValues } from "../errors.js";
import { ownDefinition } from "./definition.js";
import { MAX_LAYERS, rejectEndlessShape, targetOf } from "./recursion.js";
import type { Template } from "./types.js";

/** The names of the outermost `s.from` around a value. A builder must not follow `s.lazy`, whose shape may not exist yet. */
export function wireNamesOf(template: Template, followsLazy: boolean, layers = 0): readonly string[] | undefined {
  if (layers > MAX_LAYERS) rejectEndlessShape();
  const definition = ownDefinition(template);
  const inside = (inner: Template) => wireNamesOf(inner, followsLazy, layers + 1);
  switch (definition?.kind) {
    case "from":
      return definition.names;
    case "lazy":
      return followsLazy ? inside(targetOf(definition)) : undefined;
    case "check":
      return inside(definition.schema);
    case "nullable":
    case "optional":
    case "fallback":
    case "transform":
    case "refine":
    case "describe":
      return inside(definition.inner);
    case undefined:
    case "string":
    case "number":
    case "int":
    case "bigint":
    case "boolean":
    case "date":
    case "enum":
    case "token":
    case "any":
    case "raw":
    case "template":
    case "array":
    case "tuple":
    case "oneOrMany":
    case "record":
    case "map":
    case "object":
    case "struct":
    case "keyed":
    case "union":
    case "tagged":
    case "choose":
    case "delegate":
      return undefined;
    default:
      return definition satisfies never;
  }
}

/** Gives back a shape that is no field, such as an array's item, unless it has an `s.from` that would be ignored. */
export function withoutWireNames(builder: string, template: Template, followsLazy: boolean): Template {
  const names = wireNamesOf(template, followsLazy);
  if (names === undefined) return template;
  throw new TypeError(
    `s.from(${listValues(names)}) names the key of a field, so it has no meaning inside s.${builder}(). ` +
      `Put it around s.${builder}().`,
  );
}
