// What a zod or valibot schema does to its input, read from the schema's own data. Standard Schema does not tell.
import { getOrCreate, propertyOf, unlessThrown } from "../objects.js";
import type { StandardSchema } from "./standard.js";

export interface Parts {
  /**
   * - `text` gives any string, `scalar` gives other scalars or only certain strings, and `any` gives any value.
   * - `container` is an object or an array. `wrapper` passes the value to its inner schema, or to one of several.
   * - `codec` and `transform` convert by the program's function, with a reverse and without one.
   * - `unknown` may convert in some other way.
   */
  readonly kind: "text" | "scalar" | "any" | "container" | "wrapper" | "codec" | "transform" | "unknown";
  readonly inner: readonly StandardSchema[];
  memberAt(step: string | number): StandardSchema | undefined;
}

type Schemas = Readonly<Record<string, StandardSchema>>;

const parts = (kind: Parts["kind"], ...inner: (StandardSchema | undefined)[]): Parts => ({
  kind,
  inner: inner.filter((schema) => schema !== undefined),
  memberAt: () => undefined,
});

const container = (named: Schemas | readonly StandardSchema[], rest: StandardSchema | undefined): Parts => ({
  ...parts("container", ...Object.values(named), rest),
  memberAt: (step) => (Object.hasOwn(named, step) ? (named as Schemas)[step] : rest),
});

/** Reads a library's data, in which any property may be missing. */
const readerOf =
  (data: object) =>
  <Value = StandardSchema>(name: string): Value | undefined =>
    propertyOf(data as Record<string, Value>, name) ?? undefined;

function zodParts(internals: { def: object; innerType: StandardSchema }): Parts {
  const read = readerOf(internals.def);
  const type = read<string>("type");
  if (read("coerce")) return parts("unknown");
  switch (type) {
    case "string":
      return parts("text");
    case "number":
    case "boolean":
    case "null":
    case "undefined":
    case "never":
    case "enum":
    case "literal":
    case "template_literal":
      return parts("scalar");
    case "any":
    case "unknown":
      return parts("any");
    case "object":
      return container(read<Schemas>("shape") ?? {}, read("catchall"));
    case "array":
      return container([], read("element"));
    case "tuple":
      return container(read<StandardSchema[]>("items") ?? [], read("rest"));
    case "record":
      return container({}, read("valueType"));
    case "optional":
    case "nullable":
    case "nonoptional":
    case "default":
    case "prefault":
    case "readonly":
      return parts("wrapper", read("innerType"));
    case "lazy":
      return parts("wrapper", internals.innerType);
    case "union":
      return parts("wrapper", ...(read<StandardSchema[]>("options") ?? []));
    case "intersection":
      return parts("wrapper", read("left"), read("right"));
    case "transform":
      return parts("transform");
    case "pipe": {
      const ends = [read("in"), read("out")] as StandardSchema[];
      if (read("reverseTransform")) return parts("codec", ...ends);
      return parts(ends.some((end) => partsOf(end).kind === "transform") ? "transform" : "unknown", ...ends);
    }
    default:
      return parts("unknown", read("innerType"), read("valueType"));
  }
}

/** valibot's transformations that give a value of the type that they are given. */
const TIDIES = /^(?:brand|flavor|readonly|normalize|trim|to_(?:lower|upper)_case|to_m(?:in|ax)_value)/;

function valibotParts(schema: StandardSchema): Parts {
  const read = readerOf(schema);
  const [first, ...steps] = read<(StandardSchema & { kind: string; type: string })[]>("pipe") ?? [];
  if (first !== undefined) {
    if (steps.some(({ type }) => type === "transform" || type === "raw_transform")) return parts("transform");
    const converts = steps.some(
      ({ kind, type }) => kind === "schema" || (kind === "transformation" && !TIDIES.test(type)),
    );
    return parts(converts || Object.hasOwn(schema, "fallback") ? "unknown" : "wrapper", first);
  }
  const wrapped = read("wrapped");
  if (Object.hasOwn(schema, "fallback")) return parts("unknown", wrapped);
  if (wrapped) return parts("wrapper", wrapped);
  switch (read<string>("type")) {
    case "string":
      return parts("text");
    case "number":
    case "boolean":
    case "null":
    case "undefined":
    case "never":
    case "enum":
    case "picklist":
    case "literal":
      return parts("scalar");
    case "any":
    case "unknown":
      return parts("any");
    case "object":
    case "loose_object":
    case "strict_object":
    case "object_with_rest":
      return container(read<Schemas>("entries") ?? {}, read("rest"));
    case "array":
      return container([], read("item"));
    case "tuple":
    case "loose_tuple":
    case "strict_tuple":
    case "tuple_with_rest":
      return container(read<StandardSchema[]>("items") ?? [], read("rest"));
    case "record":
      return container({}, read("value"));
    case "union":
    case "variant":
    case "intersect":
      return parts("wrapper", ...(read<StandardSchema[]>("options") ?? []));
    case "lazy":
      return parts("wrapper", read<(input: unknown) => StandardSchema>("getter")?.(undefined));
    default:
      return parts("unknown");
  }
}

const knownParts = new WeakMap<StandardSchema, Parts>();

export function partsOf(schema: StandardSchema): Parts {
  return getOrCreate(knownParts, schema, () => {
    const zod = readerOf(schema)<Parameters<typeof zodParts>[0]>("_zod");
    const isValibot = schema["~standard"].vendor === "valibot";
    return unlessThrown(() => (zod ? zodParts(zod) : isValibot ? valibotParts(schema) : undefined)) ?? parts("unknown");
  });
}

/** Ends the search in a lazy schema that makes a new schema each time. */
const MAX_SCHEMAS = 2000;

/** The parts of a schema and of every schema inside it. */
export function allPartsOf(schema: StandardSchema): Parts[] {
  const schemas = new Set([schema]);
  for (const one of schemas) {
    if (schemas.size < MAX_SCHEMAS) for (const inner of partsOf(one).inner) schemas.add(inner);
  }
  return Array.from(schemas, partsOf);
}

/** The schemas that may get a value, past any wrappers. */
export function alternativesOf(schema: StandardSchema): StandardSchema[] {
  const schemas = new Set([schema]);
  for (const one of schemas) {
    const { kind, inner } = partsOf(one);
    if (kind === "wrapper" && schemas.size < MAX_SCHEMAS) for (const next of inner) schemas.add(next);
  }
  return [...schemas].filter((one) => partsOf(one).kind !== "wrapper");
}
