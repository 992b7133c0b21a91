// Nothing here has an annotation, so the declaration file must be able to name every inferred type.
import {
  createParser,
  type DecodeError,
  DecodeStream,
  decode,
  decodeAsync,
  decodeEach,
  decodePartial,
  decoder,
  type Options,
  reshape,
  type Shape,
  type Source,
  type StandardSchema,
  s,
  type Template,
  TokenTable,
  untrustedLimits,
} from "decant-json";

declare const text: string;
export class Click {
  x = 0;
}

export const event = s.tagged("type", { click: s.object({ x: s.int() }), key: { code: s.string() } });
export const party = s.keyed({ click: Click, name: s.string() });
export const table = new TokenTable(["open"]);
export const shapes = [
  s.tuple([s.int(), Click]),
  s.struct(Click),
  s.token(table),
  s.optional(s.int()),
  s.from("A", event),
] as const;
export const values = [
  decoder(),
  decoder({ as: event }),
  new DecodeStream(),
  decodeEach(text),
  decodePartial(text, { as: event }),
  createParser({}),
] as const;
export const limits = { ...untrustedLimits };
export const verdict = event["~standard"].validate({});
export const issue = verdict.issues?.[0];
export const limitOf = (error: DecodeError) => error.limit;
export const sources = (source: Source) => (typeof source === "string" ? undefined : source);

export const builders = { ...s };
export const calls = { decode, reshape, decodeAsync, decodeEach, decodePartial, decoder, createParser };
export const instantiated = [decode<{ as: typeof event }>, createParser<{ numbers: "bigint" }>] as const;

export const build = <S extends Template>(item: S) => ({
  array: s.array(item),
  tuple: s.tuple([item]),
  object: s.object({ item, maybe: s.optional(item) }),
  nullable: s.nullable(item),
  from: s.from("Item", item),
  lazy: s.lazy(() => item),
  union: s.union([item, s.int()]),
  tagged: s.tagged("type", { item }),
  keyed: s.keyed({ item }),
  transform: s.transform(item, (value) => [value]),
});
export const withFields = <F extends Record<string, Shape>>(fields: F) =>
  [s.object(fields), s.tagged("type", fields), s.keyed(fields)] as const;
export const withMembers = <M extends Shape[]>(members: M) => s.tuple(members);
export const withHook = <Made,>(after: (click: Click) => Made) => s.struct(Click, {}, { after });
export const withSchema = <S extends StandardSchema>(schema: S) => s.check(schema);

export const read = <S extends Template, At extends string>(as: S, at: At) => ({
  whole: decode(text, { as, at }),
  each: decodeEach(text, { as, envelope: as }),
  partial: decodePartial(text, { as }),
  reused: decoder({ as }),
});
export const readAs = <Format extends Options["format"]>(format: Format) => decode(text, { format });

export const openEvent = s.tagged(
  "type",
  { click: Click },
  { other: s.object({ state: s.enum(["a"], { open: true }) }) },
);
export const account = s.object({ id: s.int({ min: 1 }), name: s.nullish(s.string()), data: s.any<Click>() });
export const derived = [
  s.extend(account, { click: Click }),
  s.partial(s.pick(account, ["id"])),
  account.fields,
] as const;
export const derive = <F extends Record<string, Shape>, S extends Template>(fields: F, item: S) => ({
  extended: s.extend(s.object(fields), { item }),
  partial: s.partial(s.omit(s.object(fields), [])),
  nullish: s.nullish(item),
  tagged: s.tagged("type", fields, { other: item }),
});
