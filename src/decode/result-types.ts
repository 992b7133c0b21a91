import type { Limits } from "../limits.js";
import type { FORMATS, FormatName } from "../options/formats.js";
import type { Entry, EventEntry, Options, SelectionOptions } from "../options/types.js";
import type { Infer } from "../shape/types.js";

/** Options that were not given at all. */
export type NoOptions = Record<never, never>;

/** Gives each unknown option a type that no value fits. Unlike `never`, an object type shows the name in the error. */
type NoOthers<Given, Known, Complaint extends string> = {
  readonly [Name in Exclude<keyof Given, keyof Known>]: { [Text in Complaint]: Name };
};

/**
 * The options as written, with a misspelt option or limit made a compile error. `All` supplies the contextual types
 * of callbacks' parameters, which TypeScript would otherwise take from the default of `Given`.
 */
export type Exact<Given, All = Options> = Given &
  Pick<All, keyof All & Callback> &
  NoOthers<Given, All, "there is no such option"> & {
    readonly limits?: NoOthers<Option<Given, "limits">, Limits, "there is no such limit"> | undefined;
    readonly select?: ExactSelections<Option<Given, "select">> | undefined;
  };

type ExactSelections<Select> = {
  readonly [Kind in keyof Select]: NoOthers<Select[Kind], SelectionOptions, "a selection has no such option">;
};

type Callback = "keys" | "numbers" | "onError" | "onProgress";

type Option<Given, Name extends string> = Name extends keyof Given ? Given[Name] : undefined;

type Wildcard =
  | "*"
  | `*${"." | "["}${string}`
  | `${string}.*`
  | `${string}.*${"." | "["}${string}`
  | `${string}${"[*]" | "[]" | ".."}${string}`;

/** A path without its quoted keys, in which `*` and `..` are not wildcards. */
type Unquoted<At> = At extends `${infer Before}["${string}"]${infer After}`
  ? `${Before}[0]${Unquoted<After>}`
  : At extends `${infer Before}['${string}']${infer After}`
    ? `${Before}[0]${Unquoted<After>}`
    : At & string;

type SureWildcards<Steps extends readonly unknown[]> = {
  [Index in keyof Steps]: [Steps[Index]] extends ["*"] ? true : never;
}[number];

/** Whether a path has a wildcard: `boolean` when it is not known until run time. */
export type HasWildcard<At> = At extends string
  ? string extends At
    ? boolean
    : Unquoted<At> extends Wildcard
      ? true
      : false
  : At extends readonly unknown[]
    ? true extends SureWildcards<At>
      ? true
      : "*" extends At[number]
        ? boolean
        : false
    : false;

type ManyDocuments = { [Name in FormatName]: (typeof FORMATS)[Name]["isMany"] extends true ? Name : never }[FormatName];

type HasDocuments<Format> = Format extends ManyDocuments ? true : false;

type OneOrMany<Value, IsMany, Absent> = IsMany extends true ? Value[] : Value | Absent;

/** `undefined` if a single result may be missing. */
type Absent<Given> =
  "empty" extends Option<Given, "ifAbsent"> ? ([Option<Given, "at">] extends [undefined] ? never : undefined) : never;

/** The type of one match. */
export type Item<Given> = Infer<Option<Given, "as">>;

type AncestorValue<Source> = Source extends { readonly as: infer Shape } ? Infer<Shape> | undefined : unknown;

/** What the option `with` adds to an item. */
type WithPart<Sources> = Sources extends object
  ? { with: { -readonly [Name in keyof Sources]: AncestorValue<Sources[Name]> } }
  : unknown;

/** An item of `select`, which narrows by its `kind`. `Place` is what an entry adds. */
type Selected<Select, Place = unknown> = {
  [Kind in keyof Select]: { kind: `${Kind & (string | number)}`; value: Item<Select[Kind]> } & Place &
    WithPart<Option<Select[Kind], "with">>;
}[keyof Select];

/** A match with what `select` or `with` adds to it. */
type Result<Given, Select = Option<Given, "select">, Sources = Option<Given, "with">> = Select extends object
  ? Selected<Select>
  : Sources extends object
    ? EntryFor<Given>
    : Item<Given>;

type HasMany<Given, Select = Option<Given, "select">> = Select extends object ? true : HasWildcard<Option<Given, "at">>;

/** What `reshape` gives: one match or, with a wildcard, an array of them. */
export type Reshaped<Given> = OneOrMany<Result<Given>, HasMany<Given>, Absent<Given>>;

type DecodedIf<Given, IsMany> = IsMany extends true ? Result<Given>[] : Reshaped<Given>;

/** What `decode` gives: one match or, with a wildcard or many documents, an array of them. */
export type Decoded<Given> = DecodedIf<Given, HasDocuments<Option<Given, "format">>>;

type EntryIn<Value, Format> = Format extends "sse" ? EventEntry<Value> : Entry<Value>;

type EntryOf<Given, Select, Format> = Select extends object
  ? Selected<Select, Omit<EntryIn<unknown, Format>, "value">>
  : EntryIn<Item<Given>, Format> & WithPart<Option<Given, "with">>;

/** A match with its place and, from Server-Sent Events, with its event's type and id. */
export type EntryFor<Given> = EntryOf<Given, Option<Given, "select">, Option<Given, "format">>;

type EntryIf<Given, IsEntry, More> = IsEntry extends true ? EntryFor<Given> & More : Result<Given>;

type GivesEntries<Given, Sources = Option<Given, "with">> = Sources extends object ? true : Option<Given, "entries">;

/** What a stream gives for each match. `More` is what the call adds to an entry. */
export type Streamed<Given, More = unknown> = EntryIf<Given, GivesEntries<Given>, More>;

type EnvelopeOf<Envelope> = Envelope extends true ? unknown : Envelope extends object ? Infer<Envelope> : undefined;

/** What a stream's `envelope` holds once the document has been read. */
export type Envelope<Given> = EnvelopeOf<Option<Given, "envelope">>;
