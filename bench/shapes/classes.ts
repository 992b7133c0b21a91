import { camel } from "./keys.ts";
import { elementOf, type Members, type Type } from "./type.ts";

export type Classes = Map<Type, new () => Members>;

/**
 * A class for each object type. Objects under a record or a union stay plain for every contender, since
 * class-transformer's `@Type` cannot describe them.
 */
export function declareClasses(root: Type, classes: Classes = new Map()): Classes {
  const type = elementOf(root);
  if (type.kind !== "object" || type.fields.length === 0) return classes;
  // Written as source, so that each class has a constructor of its own, as it would in a program.
  const declarations = type.fields.map(({ key }) => `this[${JSON.stringify(camel(key))}] = undefined;`);
  classes.set(
    type,
    new Function(`return class Model${classes.size} { constructor() { ${declarations.join(" ")} } }`)(),
  );
  for (const field of type.fields) declareClasses(field.type, classes);
  return classes;
}
