// The rules of `convertKey` again, for the compiler. A change to either needs the same change to the other.
import type { KeyStyle } from "./convert.js";

type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First>
  : Found;

type Digit = Characters<"0123456789">;
type Small = Characters<"abcdefghijklmnopqrstuvwxyz">;
type Capital = Uppercase<Small>;
type Separator = "_" | "-" | " ";

type HexMask<Text, Mask extends string = ""> = Text extends `${infer First}${infer Rest}`
  ? HexMask<Rest, `${Mask}${First extends Digit | Characters<"abcdefABCDEF"> ? "0" : First}`>
  : Mask;

type IsUuid<Name> = Name extends `${string}-${string}-${string}-${string}-${string}`
  ? HexMask<Name> extends "00000000-0000-0000-0000-000000000000"
    ? true
    : false
  : false;

/** Whether `Last` and the "s" after it are Is, As, Ms or Us. `Run` is the capitals before them. */
type IsShortWord<Run extends string, Last extends string, AfterS> = Last extends "I" | "A"
  ? `${Run}${Last}` extends `${string}${"API" | "URI" | "KPI" | "AMI" | "SLA"}` | "CA" | "UI"
    ? false
    : AfterS extends `${Capital}${string}`
      ? true
      : false
  : `${Run}${Last}` extends `${string}M` | `${string}${Exclude<Capital, "P">}U`
    ? Run extends `${infer _First}${infer _Second}${infer _Third}${string}`
      ? true
      : false
    : false;

/** Whether a capital that follows the capitals `Run`, or a digit if there are none, starts a word. */
type StartsWord<Run extends string, Letter extends string, Rest> = Rest extends `${Small}${string}`
  ? Run extends ""
    ? true
    : Rest extends `v${Digit}${string}`
      ? false
      : Rest extends `s${infer AfterS}`
        ? AfterS extends `${Small}${string}`
          ? true
          : IsShortWord<Run, Letter, AfterS>
        : true
  : false;

type Join<Done extends string, Word extends string, Style> = Word extends ""
  ? Done
  : Style extends "camel" | "pascal"
    ? `${Done}${[Done, Style] extends ["", "camel"] ? Lowercase<Word> : Capitalize<Lowercase<Word>>}`
    : `${Done}${Done extends "" ? "" : Style extends "kebab" ? "-" : "_"}${Style extends "constant" ? Uppercase<Word> : Lowercase<Word>}`;

/** Takes a name one character at a time. `Run` is the capitals that end `Word`, or `null` after a small letter. */
type Restyle<
  Name,
  Style,
  Done extends string = "",
  Word extends string = "",
  Run extends string | null = "",
> = Name extends `${infer Next}${infer Rest}`
  ? Next extends Small
    ? Restyle<Rest, Style, Done, `${Word}${Next}`, null>
    : Next extends Digit
      ? Restyle<Rest, Style, Done, `${Word}${Next}`, Run extends null ? null : "">
      : Next extends Separator
        ? Restyle<Rest, Style, Join<Done, Word, Style>>
        : (Run extends string ? StartsWord<Run, Next, Rest> : true) extends true
          ? Restyle<Rest, Style, Join<Done, Word, Style>, Next, Next>
          : Restyle<Rest, Style, Done, `${Word}${Next}`, `${Run}${Next}`>
  : Join<Done, Word, Style>;

/** A key that looks like data, such as a date, stays as it is. */
type ConvertName<Name extends string, Style> = Name extends `${Small | Capital}${string}`
  ? [Characters<Name>, IsUuid<Name>] extends [Small | Capital | Digit | Separator, false]
    ? Restyle<Name, Style>
    : Name
  : Name;

type KeepSuffix<Key extends string, Style> = Key extends `${infer Name}_`
  ? `${KeepSuffix<Name, Style>}_`
  : ConvertName<Key, Style>;

type KeepPrefix<Key extends string, Style> = Key extends `${infer Prefix extends "_" | "$" | "@"}${infer Name}`
  ? `${Prefix}${KeepPrefix<Name, Style>}`
  : KeepSuffix<Key, Style>;

/** Numbers, symbols and the keys of index signatures stay as they are. */
export type ConvertedKey<Key, Style> = Key extends string
  ? Record<never, never> extends Record<Key, true>
    ? Key
    : Style extends "lower"
      ? Lowercase<Key>
      : KeepPrefix<Key, Style>
  : Key;

/** Types with no keys to convert. A primitive is listed because a branded one is an object type too. */
type Leaf =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...parameters: never) => unknown);

/** Arrays get their own branch instead of a mapped type, so that a recursive type is expanded lazily. */
type ConvertedItems<Wire extends readonly unknown[], Style extends KeyStyle> = Wire[number][] extends Wire
  ? Wire extends unknown[]
    ? ConvertedKeys<Wire[number], Style>[]
    : readonly ConvertedKeys<Wire[number], Style>[]
  : { [Index in keyof Wire]: ConvertedKeys<Wire[Index], Style> };

/** `Wire` with its keys converted at every depth, as `convertKey` converts keys that are ASCII. */
export type ConvertedKeys<Wire, Style extends KeyStyle> = unknown extends Wire
  ? Wire
  : Wire extends Leaf
    ? Wire
    : Wire extends readonly unknown[]
      ? ConvertedItems<Wire, Style>
      : Wire extends object
        ? Style extends unknown
          ? { [Key in keyof Wire as ConvertedKey<Key, Style>]: ConvertedKeys<Wire[Key], Style> }
          : never
        : Wire;
