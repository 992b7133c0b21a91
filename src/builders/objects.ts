// Object shapes expose `fields`, so that other shapes can be derived from them.
import { type DefinitionOf, ownDefinition } from "../shape/definition.js";
import type { Fields, Template, UnknownKeys } from "../shape/types.js";
import { requireArgument } from "./arguments.js";
import { createShape } from "./create.js";
import { rejectMore } from "./options.js";

export function objectShape<Made>(fields: Fields, unknownKeys: UnknownKeys | undefined): Made {
  const shape = createShape({ kind: "object", fields: Object.freeze(fields), unknownKeys, isTemplate: false });
  return Object.assign(shape, { fields }) as Made;
}

/** The fields of `s.object`, through any refinements and descriptions. */
function fieldsOf(shape: Template): Fields | undefined {
  const definition = ownDefinition(shape);
  if (definition?.kind === "refine" || definition?.kind === "describe") return fieldsOf(definition.inner);
  return definition?.kind === "object" ? definition.fields : undefined;
}

/** Creates the shape of `s.refine` or `s.describe`. If it wraps an object, it exposes that object's `fields`. */
export function wrapperShape<Made>(definition: DefinitionOf<"refine" | "describe">): Made {
  const fields = fieldsOf(definition.inner);
  return Object.assign(createShape(definition), fields && { fields }) as Made;
}

/** An object like this one, with other fields. A description is of the original, and is not kept. */
export function deriveObject<Made>(
  builder: "extend" | "pick" | "omit" | "partial",
  shape: Template,
  rest: readonly unknown[],
  change: (fields: Fields) => [name: string, shape: Template][],
): Made {
  requireArgument(builder, "a shape from s.object()", shape, fieldsOf(shape) !== undefined);
  const definition = ownDefinition(shape) as DefinitionOf<"object" | "refine" | "describe">;
  if (definition.kind === "object") {
    rejectMore(builder, rest);
    return objectShape(Object.fromEntries(change(definition.fields)), definition.unknownKeys);
  }
  if (definition.kind === "describe") return deriveObject(builder, definition.inner, rest, change);
  if (builder === "extend") {
    return wrapperShape({ ...definition, inner: deriveObject<Template>(builder, definition.inner, rest, change) });
  }
  throw new TypeError(
    `s.${builder}() cannot keep a refinement, whose test may need any field. ` +
      `Write s.${builder}(s.object(shape.fields)${builder === "partial" ? "" : ", names"}), and refine that.`,
  );
}
