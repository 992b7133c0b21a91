/** The shape builders. */
export * as s from "./builders/s.js";
export type {
  OtherVariant,
  TaggedInput,
  TaggedInputOf,
  TaggedUnion,
  UnknownTag,
  WithTag,
} from "./builders/tagged-types.js";
export type {
  Annotated,
  ExtendedFields,
  GivesPlainObject,
  InferTuple,
  KeyedUnion,
  KeyOf,
  MadeDefault,
  ObjectOptions,
  OptionalLike,
  OptionsOrIndex,
  OptionsOrItem,
  PartialFields,
  Present,
  RecordOf,
  SameKey,
  SameShape,
  StructFields,
  StructOptions,
  StructResult,
  TupleInput,
  Values,
} from "./builders/types.js";
export { decode, reshape } from "./decode/calls.js";
export type {
  Decoded,
  EntryFor,
  Envelope,
  Exact,
  HasWildcard,
  Item,
  NoOptions,
  Reshaped,
  Streamed,
} from "./decode/result-types.js";
export { createParser, type Parser, type SaxHandler, type ScalarFor } from "./decode/sax.js";
export { encode } from "./encode/encode.js";
export { encodeEach, type Items } from "./encode/list/each.js";
export { EncodeStream } from "./encode/list/web.js";
export type { EncodeEachOptions, EncodeOptions } from "./encode/options.js";
export { DecodeError, type ErrorCode, type Issue, type Problem, type ProblemOptions } from "./errors.js";
export type { JsonSchemaTarget } from "./json-schema/keywords.js";
export { type JsonSchemaOptions, toJsonSchema } from "./json-schema/to-json-schema.js";
export { convertKey, type KeyConversion, type KeyStyle } from "./keys/convert.js";
export type { ConvertedKeys } from "./keys/converted-keys.js";
export { type Token, TokenTable, type TokenTableOptions, type TokenTableStats } from "./keys/token-table.js";
export { type LimitName, type Limits, untrustedLimits } from "./limits.js";
export type {
  CallOptions,
  Entry,
  EventEntry,
  Input,
  Leniency,
  Options,
  ParserOptions,
  Progress,
  RekeyOptions,
  SelectionOptions,
  TextOptions,
  WhereValue,
} from "./options/types.js";
export type { Path } from "./path/parse.js";
export type {
  BigintOptions,
  DateOptions,
  EnumOptions,
  LengthBounds,
  NumberOptions,
  RecordOptions,
  StringOptions,
} from "./shape/options.js";
export type { Snapshot } from "./shape/snapshot.js";
export type { JsonSchemaConverter, StandardIssue, StandardResult, StandardSchema } from "./shape/standard.js";
export type {
  Fields,
  FieldsShape,
  Flatten,
  FromKey,
  Infer,
  InferFields,
  InferInput,
  InputFields,
  InstanceInput,
  MayBeAbsent,
  ObjectShape,
  OptionalShape,
  Shape,
  Template,
  UnknownKeys,
  WireName,
} from "./shape/types.js";
export { decodeAsync, decodeEach, decodePartial } from "./stream/calls.js";
export { type Decoder, decoder } from "./stream/decoder.js";
export type { ItemStream } from "./stream/items.js";
export type { PartialParser } from "./stream/partial-parser.js";
export { ResponseError } from "./stream/response-error.js";
export type { Source } from "./stream/source.js";
export { DecodeStream, RekeyStream } from "./stream/web.js";
export type { WebStream } from "./stream/web-source.js";
