// One walk from a type to the builders of `s`, so that the live shapes and the module's text cannot disagree.
import type { FieldNames } from "./field-names.js";
import type { FieldType, Type } from "./type.js";

/** A shape's position, from which its name is made. */
export interface Site {
  /** The nearest key, or a variant's tag. */
  label: string;
  role: "root" | "field" | "item" | "variant";
  parent: Site | null;
}

export interface Builders<Made> {
  scalar(kind: "string" | "date" | "number" | "int" | "bigint" | "boolean" | "any"): Made;
  literal(text: string): Made;
  wrap(builder: "array" | "record" | "nullable" | "optional", inner: Made): Made;
  from(key: string, inner: Made): Made;
  union(members: Made[]): Made;
  object(fields: [name: string, shape: Made, type: Type][], site: Site): Made;
  tagged(field: string, variants: [tag: string, shape: Made][], site: Site): Made;
  /** One shape for strings and one for the rest. No union can hold both, since `s.bigint()` takes strings too. */
  textOr(text: Made, other: Made, site: Site): Made;
  /** Any value, with its keys unconverted. `s.any()` would convert them, and two could collide. */
  json(): Made;
}

export function build<Made>(root: Type, names: FieldNames, builders: Builders<Made>, rootSite: Site): Made {
  function shapeOf(type: Type, site: Site): Made {
    switch (type.kind) {
      case "null":
      case "unseen":
        return builders.scalar("any");
      case "any":
        return names.converts ? builders.json() : builders.scalar("any");
      case "nullable":
        return builders.wrap("nullable", shapeOf(type.inner, site));
      case "array":
      case "record":
        return builders.wrap(type.kind, shapeOf(type.inner, { ...site, role: "item" }));
      case "union":
        return unionOf(type.members, site);
      case "object":
        // An object that was always empty says nothing about its keys.
        return type.fields.length > 0 ? objectOf(type.fields, site) : builders.wrap("record", builders.scalar("any"));
      case "tagged": {
        const variants = type.variants.map(({ tag, type: { fields } }): [string, Made] => [
          tag,
          objectOf(fields, { label: tag, role: "variant", parent: site }, [type.key, tag]),
        ]);
        return builders.tagged(names.of([type.key])[0].name, variants, site);
      }
      default:
        return builders.scalar(type.kind);
    }
  }

  function unionOf(members: Type[], site: Site): Made {
    const text = members.find(({ kind }) => kind === "string" || kind === "date");
    if (text && members.some(({ kind }) => kind === "bigint")) {
      const others = members.filter((member) => member !== text);
      return builders.textOr(shapeOf(text, site), unionOf(others, site), site);
    }
    const shapes = members.map((member) => shapeOf(member, site));
    return shapes.length > 1 ? builders.union(shapes) : shapes[0];
  }

  function objectOf(fields: FieldType[], site: Site, tag?: [key: string, value: string]): Made {
    const named = names.of(fields.map(({ key }) => key).concat(tag?.[0] ?? []));
    const entries = fields.map(({ key, type, isOptional }, index): [string, Made, Type] => {
      const { name, from } = named[index];
      let shape = shapeOf(type, { label: key, role: "field", parent: site });
      if (isOptional) shape = builders.wrap("optional", shape);
      return [name, from === undefined ? shape : builders.from(from, shape), type];
    });
    if (tag) {
      const { name, from } = named[fields.length];
      if (from !== undefined)
        entries.unshift([name, builders.from(from, builders.literal(tag[1])), { kind: "string" }]);
    }
    return builders.object(entries, site);
  }

  return shapeOf(root, rootSite);
}
