// The resolved tree: the normalised form of a shape. The plan compiler, the encoder, the fuzz kit and the JSON Schema
// writer each switch on it. Templates, classes, `s.lazy`, `s.from` and tags are already applied.
//
// A container's children are memoised thunks. A recursive shape is therefore a cycle of nodes, and a back end can cache
// its results by node.
import type { DecodeError } from "../errors.js";
import type { ScalarDefinition, WithBounds } from "./definition.js";
import type { Delegate } from "./delegate.js";
import type { Filled, LengthBounds, RecordOptions } from "./options.js";
import type { StandardSchema } from "./standard.js";
import type { Template, UnknownKeys } from "./types.js";

/** How the options relate the keys of a document to declared names. */
export interface KeyMatching {
  /** Whether `rename` gives this key another name. */
  renames(wire: string): boolean;
  /** Whether `rename` gives this name to some key. */
  renamesTo(name: string): boolean;
  mayStandFor(wire: string, name: string): boolean;
}

/** The tag that selects a variant of `s.tagged`. */
export interface Tag {
  /** The tag's key, as `s.tagged` was given it. */
  readonly field: string;
  /** The variant's name. The variant `other` has none, and takes any tag but the `known` ones. */
  readonly name: string | undefined;
  readonly known: readonly string[];
  /** A transform lies between `s.tagged` and the object, so the decoded value need not hold the tag. */
  readonly isImplied: boolean;
  /** How keys are matched where the object stands. */
  readonly keys: KeyMatching;
}

/** The tags of the `s.tagged` variants that this node describes, outermost first. Nested unions give several. */
export type Tags = readonly Tag[];

/**
 * Takes an issue and returns a function that makes the fallback value. The error is built only if `makeError` is
 * called.
 */
export type Recovery = (makeError: () => DecodeError) => () => unknown;

/** What happens when a value is missing. */
export interface Presence {
  readonly isRequired: boolean;
  /** For a value that is not required. Without it the value stays missing. */
  readonly makeDefault: (() => unknown) | undefined;
  /** For a required value, from `s.fallback`. */
  readonly recovery: Recovery | undefined;
}

/** An item of a tuple. Only those at the end can be optional. */
export interface Item extends Presence {
  readonly shape: Resolved;
}

/** A field of an object, or a variant of `s.keyed`. */
export interface Field extends Item {
  readonly name: string;
  /**
   * The wire names from `s.from`; `encode` writes the first. If there are none, keys are matched to `name` by
   * conversion.
   */
  readonly wires: readonly string[] | undefined;
  /** The shape or the class gives it a default. */
  readonly hasDefault: boolean;
  /** The tags that it holds. If the variant declares no field for a tag, one is added, with the shape `tag`. */
  readonly tags: Tags;
  /** A tag that the class has no field for: it is on the wire, and not in the instance. */
  readonly isHidden: boolean;
}

/** How the instances of a class are made. */
export interface Instances {
  readonly type: new () => object;
  readonly create: () => object;
  /** Whether a name is a method or the like, which an undeclared key must not hide. */
  readonly reserves: (name: string) => boolean;
  readonly after: ((instance: never) => unknown) | undefined;
}

/** A type that JSON lacks, inferred from a class field's default value. */
export type Hint =
  | { readonly kind: "date" | "bigint" | "map" | "set" }
  | { readonly kind: "array"; readonly item: Resolved }
  | { readonly kind: "instance"; readonly shape: () => Resolved };

export interface Variant {
  readonly tag: Tag;
  readonly shape: Resolved;
}

type Leaf =
  | ScalarDefinition
  | { kind: "any" | "raw"; tags: Tags }
  /** The value of a tag that the variant does not declare. It takes any scalar; `Field.tags` says which are valid. */
  | { kind: "tag" }
  /** A class's field that has no shape: plain data, except that a value which fits the hint is converted. */
  | { kind: "unshaped"; hint: Hint | undefined }
  /** Another library's schema, which is given plain data. */
  | { kind: "check"; schema: StandardSchema; tags: Tags };

/** What can check a record's keys. The values of an enum are all strings here. */
export type KeyShape = Readonly<
  { source: Template | undefined } & (
    | (Leaf & { kind: "string" | "enum" | "check" })
    | (Wrapping & { kind: "refine" | "annotated"; inner: KeyShape })
    | (Wrapping & { kind: "delegate"; inner: KeyShape | (Resolved & { kind: "any" }) })
  )
>;

type Container =
  | ({ kind: "array"; item: () => Resolved } & WithBounds<LengthBounds>)
  | { kind: "tuple"; items: () => readonly Item[] }
  | {
      kind: "record" | "map";
      value: () => Resolved;
      key: KeyShape | undefined;
      options: Filled<Omit<RecordOptions, "key">>;
      tags: Tags;
    }
  | { kind: "object"; fields: () => readonly Field[]; unknownKeys: UnknownKeys; instances: Instances | undefined }
  /** An object with exactly one of `variants`. Its `tagFields` are on the wire, and not in the value. */
  | { kind: "keyed"; variants: () => readonly Field[]; tagFields: readonly Field[]; unknownKeys: "drop" | "reject" };

type Alternatives =
  | { kind: "union"; members: readonly Resolved[] }
  /** `many` is an array of `one`. It is `undefined` in a variant of `s.tagged`, which must be an object. */
  | { kind: "oneOrMany"; one: Resolved; many: Resolved | undefined }
  /** Keys do not convert below a `verbatim` path, so another field may hold the tag there. `other` comes last. */
  | { kind: "tagged"; field: string; variants: (isVerbatim: boolean) => readonly Variant[] }
  | { kind: "choose"; pick: (value: unknown) => Template; resolve: (picked: Template) => Resolved; tags: Tags };

type Wrapping =
  /**
   * `isImplicit`: it comes from a template. The result type omits `null`, and other members of a union take precedence.
   */
  | { kind: "nullable"; isImplicit: boolean }
  /**
   * `Presence` says whether a field may be missing. This node covers values that mean "use the default", such as
   * `null`.
   */
  | { kind: "optional"; makeDefault: (() => unknown) | undefined; replacesNull: boolean; isPartial: boolean }
  | { kind: "fallback"; recovery: Recovery }
  | { kind: "transform"; apply: (value: never) => unknown; encode: ((value: never) => unknown) | undefined }
  | { kind: "refine"; test: (value: never) => unknown; message: string }
  /** A part of another library's schema. `resolve` is for its samples. */
  | { kind: "delegate"; delegate: Delegate; tags: Tags; resolve: (sample: Template) => Resolved }
  /** It reads and writes as its inner node does. */
  | { kind: "annotated"; description: string | undefined };

/** What a node means, apart from where it came from. */
export type Meaning = Leaf | Container | Alternatives | (Wrapping & { inner: Resolved });

/** A node of the tree. `source` is the shape or template that it was made from, if there is one. */
export type Resolved = Readonly<Meaning & { source: Template | undefined }>;

/** The nodes of one kind. */
export type ResolvedOf<Kind extends Resolved["kind"]> = Resolved & { readonly kind: Kind };
