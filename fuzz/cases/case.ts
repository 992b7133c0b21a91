// A case is plain data, so that it can be shrunk and kept as a fixture. options.ts makes its options real.
import type { DateOptions, KeyStyle, LengthBounds, NumberOptions, Options, RecordOptions } from "decant-json";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** An input in the notation of notation.ts, and the sizes of its chunks. */
export interface InputData {
  text: string;
  form?: Encoding | "string";
  sizes?: readonly number[];
}

export type LeafKind =
  | "string"
  | "number"
  | "int"
  | "bigint"
  | "boolean"
  | "date"
  | "dateTemplate"
  | "enum"
  | "token"
  | "any"
  | "raw"
  | "check";

/** `recover` is `s.fallback` with a function. `tree` recurs through a tagged union, and `folder` through an array. */
export type WrapperKind =
  | "array"
  | "arrayTemplate"
  | "oneOrMany"
  | "record"
  | "map"
  | "nullable"
  | "transform"
  | "refine"
  | "fallback"
  | "recover"
  | "tree"
  | "folder";

export type Literal = string | number | boolean | null;

type UnknownKeysData = "keep" | "drop" | "reject";

/** A builder's options, with a pattern as its source. */
export type BuilderData = NumberOptions &
  LengthBounds &
  DateOptions &
  RecordOptions & { open?: boolean; pattern?: string };

/** What a class's field holds at first. */
export type Initial =
  "text" | "undefined" | "date" | "bigint" | "map" | "set" | "instance" | "madeInstance" | "instances";

export interface FieldData {
  name: string;
  of: ShapeData;
  /** In a class: the field's default, or that it is an accessor. Default `"text"`. */
  initial?: Initial | "setter";
  /** In `s.struct`: the class has the field, and the shape does not name it. */
  isUnnamed?: boolean;
}

export interface ObjectData {
  kind: "object" | "struct" | "class" | "objectTemplate" | "keyed";
  fields: readonly FieldData[];
  unknownKeys?: UnknownKeysData;
  hasAfter?: boolean;
  /** `after` returns something in place of the instance. */
  isReplaced?: boolean;
  hasCreate?: boolean;
  /** An `s.object` goes through `s.extend`, `s.omit` and `s.partial`. */
  isPartial?: boolean;
}

/** Each field is a variant, named by its tag. */
export interface TaggedData {
  kind: "tagged";
  tag: string;
  /** The last variant is `other`, so its name is one of the tags that nothing names. */
  isOpen?: boolean;
  fields: readonly FieldData[];
}

export type ShapeData =
  | { kind: LeafKind; values?: readonly Literal[]; options?: BuilderData }
  | { kind: WrapperKind; of: ShapeData; options?: BuilderData }
  | { kind: "optional"; of: ShapeData; fallback?: unknown; makesFallback?: boolean; isNullish?: boolean }
  | { kind: "from"; of: ShapeData; names: readonly string[] }
  | { kind: "tuple" | "union" | "choose"; members: readonly ShapeData[] }
  | ObjectData
  | TaggedData;

export type PathData = readonly (string | number)[];

type Described =
  "as" | "at" | "envelope" | "keys" | "numbers" | "tokens" | "onError" | "onProgress" | "signal" | "with" | "select";

export interface OptionsData extends Omit<Options, Described> {
  as?: ShapeData;
  at?: PathData;
  with?: Readonly<Record<string, { at: PathData; as?: ShapeData }>>;
  /** Further paths, for plain data. `at`, `as`, `where` and `with` then describe the first selection. */
  select?: readonly PathData[];
  envelope?: true | ShapeData;
  /** `"initial"` is a function that keeps a key's first letter. */
  keys?: KeyStyle | "initial";
  /** `"text"` is a pure function, and `"hook"` one that is a hook. */
  numbers?: "bigint" | "text" | "hook";
  tokens?: boolean;
  onError?: boolean;
  onProgress?: boolean;
  /** One that is never aborted. */
  signal?: boolean;
}

export type CallName = "decode" | "decodeAsync" | "decodeEach" | "decodePartial";

/** One input, with its options. */
export interface Scenario extends InputData {
  options?: OptionsData;
}

export interface Step<Way extends string = CallName> extends InputData {
  way?: Way;
}

/** Several inputs for one decoder. */
export interface History<Way extends string = CallName> {
  options?: OptionsData;
  history?: readonly Step<Way>[];
}

export type Case = Scenario | History<string>;
