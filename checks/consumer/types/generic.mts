// Generic functions around the calls and the builders need no cast.
import {
  createParser,
  DecodeStream,
  decode,
  decodeAsync,
  decodeEach,
  decodePartial,
  decoder,
  type Entry,
  type Exact,
  type Infer,
  type ItemStream,
  type Options,
  type ParserOptions,
  reshape,
  type Shape,
  type Snapshot,
  type StandardSchema,
  s,
  type Template,
} from "decant-json";
import { decodeFile, decodeTransform } from "decant-json/node";
import { assemble } from "decant-json/stream-json";
import type { GenericSchema } from "valibot";
import { z } from "zod";
import { typeOf } from "./exactly.mjs";

declare const text: string;

export async function get<T>(url: string, as: Shape<T>): Promise<T> {
  return decodeAsync(await fetch(url), { as, keys: "camel" });
}
export async function getWithZod<T>(url: string, as: z.ZodType<T>): Promise<T> {
  return await decodeAsync(await fetch(url), { as });
}
export async function* each<T>(as: z.ZodType<T>): AsyncGenerator<T> {
  yield* decodeEach(text, { as });
}

// Every way to take a shape
export const byValibot = <T,>(as: GenericSchema<unknown, T>): T => decode(text, { as });
export const bySchema = <T,>(as: StandardSchema<T>): T => decode(text, { as });
export const byClass = <T extends object>(as: new () => T): T => decode(text, { as });
export const byClassList = <T extends object>(type: new () => T): T[] => decode(text, { as: [type] });
export const byShape = <S extends Shape>(as: S): Infer<S> => decode(text, { as });
export const byZodType = <S extends z.ZodType>(as: S): Infer<S> => decode(text, { as });
export const byTemplate = <S extends Template>(as: S): Infer<S>[] => decode(text, { as, at: "[*]" });
export const byOptions = <const Given extends Options>(options: Exact<Given>) => decode<Given>(text, options);
export const idOf = <T extends { id: number }>(as: Shape<T>): number => decode(text, { as }).id;
// @ts-expect-error: one type parameter is not another
export const mixed = <T, Other>(as: Shape<T>): Other => decode(text, { as });

export function everyCall<T>(as: Shape<T>): void {
  typeOf(decode(text, { as })).is<T>();
  decode(text, { as: [as] }) satisfies T[];
  decode(text, { as: { data: as } }) satisfies { data: T };
  decode(text, { as, format: "ndjson" }) satisfies T[];
  typeOf(reshape({}, { as })).is<T>();
  typeOf(decodeEach(text, { as, envelope: as })).is<ItemStream<T, T>>();
  typeOf(decodeEach(text, { as, entries: true })).is<ItemStream<Entry<T>, undefined>>();
  typeOf(decoder({ as }).decodeAsync(text)).is<Promise<T>>();
  typeOf(new DecodeStream({ as }).readable).is<ReadableStream<T>>();
  typeOf(decodeFile(text, { as })).is<ItemStream<T, undefined>>();
  decodePartial(text, { as }) satisfies AsyncIterable<Snapshot<T>>;
  decodeTransform({ as }) satisfies AsyncIterable<Entry<T>>;
  assemble({ as }) satisfies AsyncIterable<Entry<T>>;
}

declare class Reply<T> {
  data: T;
  items: T[];
}

export function everyBuilder<T, Made extends object>(
  item: Shape<T>,
  schema: z.ZodType<T>,
  value: T,
  type: new () => Made,
): void {
  s.array(item) satisfies Shape<T[]>;
  s.tuple([item, s.int()]) satisfies Shape<[T, number]>;
  s.oneOrMany(item) satisfies Shape<T[]>;
  s.object({ data: item, more: s.optional(item) }) satisfies Shape<{ data: T; more?: T }>;
  s.struct(type) satisfies Shape<Made>;
  s.struct(Reply<T>, { data: item, items: [item] }) satisfies Shape<Reply<T>>;
  s.record(item) satisfies Shape<Record<string, T>>;
  s.map(item) satisfies Shape<Map<string, T>>;
  s.optional(item) satisfies Shape<T | undefined>;
  s.optional(item, value) satisfies Shape<T>;
  s.nullable(item) satisfies Shape<T | null>;
  s.from("Data", item) satisfies Shape<T>;
  s.union([item, s.string()]) satisfies Shape<T | string>;
  s.tagged("kind", { ok: { item }, no: s.object({}) }) satisfies Shape<{ kind: "ok"; item: T } | { kind: "no" }>;
  s.keyed({ item }) satisfies Shape<{ kind: "item"; value: T }>;
  s.choose(() => item) satisfies Shape<T>;
  s.lazy(() => item) satisfies Shape<T>;
  s.transform(item, (same): T => same) satisfies Shape<T>;
  s.check(schema) satisfies Shape<T>;
}

interface Page<T> {
  items: T[];
  next: string | null;
}
export const pageOf = <T,>(item: Shape<T>) => s.object({ items: s.array(item), next: s.nullable(s.string()) });
export const getPage = <T,>(url: string, item: Shape<T>): Promise<Page<T>> => get(url, pageOf(item));
export const readPage = <T,>(item: Shape<T>): Page<T> => decode(text, { as: pageOf(item) });
export const anyPageOf = <S extends Template>(item: S): Shape<Page<Infer<S>>> =>
  s.object({ items: s.array(item), next: s.nullable(s.string()) });

typeOf(await get(text, pageOf(s.date()))).is<{ items: Date[]; next: string | null }>();
typeOf(await getWithZod(text, z.string())).is<string>();

// A parser's scalars follow `numbers`, and it takes options of a wider or a generic type
type Scalar = string | boolean | null;
createParser({ value: (scalar) => typeOf(scalar).is<Scalar | number>() }, { keys: (key) => key.trim() });
createParser({ value: (scalar) => typeOf(scalar).is<Scalar | Date>() }, { numbers: (time: string) => new Date(time) });
createParser<{ numbers: "bigint" }>({ value: (scalar) => typeOf(scalar).is<Scalar | number | bigint>() });
export const parserOf = (options: Options) => createParser({ value: (_: Scalar | number) => {} }, options);
export const anyParserOf = <Given extends ParserOptions>(options: Given) => createParser({}, options);
