import type { Limits } from "../limits.js";
import type { Entry, Options } from "../plan/options.js";
import type { Infer } from "../shape/types.js";

/** Options that were not given at all. */
export type NoOptions = Record<never, never>;

type NoOthers<Given, Known> = { readonly [Name in Exclude<keyof Given, keyof Known>]: never };

/**
 * The options as written, with a misspelt option or limit made a compile error. `All` gives callbacks the types of
 * their parameters, which would otherwise be sought in the default for `Given`.
 */
export type Exact<Given, All = Options> = Given &
  Pick<All, keyof All & Callback> &
  NoOthers<Given, All> & { readonly limits?: NoOthers<Option<Given, "limits">, Limits> | undefined };

type Callback = "keys" | "numbers" | "onError" | "onProgress";

type Option<Given, Name extends string> = Name extends keyof Given ? Given[Name] : undefined;

type Wildcard =
  "*" | `*${"." | "["}${string}` | `${string}.*` | `${string}.*${"." | "["}${string}` | `${string}[*]${string}`;

/** A path with the text of its quoted keys taken out, since a star there is no wildcard. */
type Unquoted<At> = At extends `${infer Before}["${string}"]${infer After}`
  ? `${Before}[0]${Unquoted<After>}`
  : At & string;

type SureWildcards<Steps extends readonly unknown[]> = {
  [Index in keyof Steps]: [Steps[Index]] extends ["*"] ? true : never;
}[number];

/** `true` or `false`, or `boolean` when the path is not known until run time. */
type HasWildcard<At> = At extends string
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

type HasDocuments<Format> = Format extends "ndjson" | "concat" ? true : false;

type OneOrMany<Value, IsMany> = IsMany extends true ? Value[] : Value;

/** The type of one match. */
export type Item<Given> = Option<Given, "as"> extends infer As ? (undefined extends As ? unknown : Infer<As>) : never;

/** What `reshape` gives: one match or, with a wildcard, an array of them. */
export type Reshaped<Given> = OneOrMany<Item<Given>, HasWildcard<Option<Given, "at">>>;

type DecodedIf<Given, IsMany> = IsMany extends true ? Item<Given>[] : Reshaped<Given>;

/** What `decode` gives: one match or, with a wildcard or many documents, an array of them. */
export type Decoded<Given> = DecodedIf<Given, HasDocuments<Option<Given, "format">>>;

type EntryIf<Value, IsEntry> = IsEntry extends true ? Entry<Value> : Value;

/** What a stream gives for each match. */
export type Streamed<Given> = EntryIf<Item<Given>, Option<Given, "entries">>;

type EnvelopeOf<Envelope> = Envelope extends true ? unknown : Envelope extends object ? Infer<Envelope> : undefined;

/** What a stream's `envelope` holds once the document has been read. */
export type Envelope<Given> = EnvelopeOf<Option<Given, "envelope">>;
