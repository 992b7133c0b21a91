import { expectTypeOf } from "vitest";
import { decode, decodeEach, reshape, s } from "../../src/index.js";
import { decodeFile, decodeTransform } from "../../src/node/index.js";

const Rate = s.object({ price: s.number() });

expectTypeOf(decode("", { at: "[*]", as: Rate, where: { a: [1, 2n, "x", null] } })).toEqualTypeOf<
  { price: number }[]
>();
// @ts-expect-error: a value of `where` is a scalar.
decodeEach("", { where: { a: { b: 1 } } });

const rates = {
  at: "a[*].rates[*]",
  as: Rate,
  with: { code: { at: "a[*].code", as: s.string() }, name: "name" },
} as const;
for await (const entry of decodeEach("", rates)) {
  expectTypeOf(entry.value.price).toEqualTypeOf<number>();
  expectTypeOf(entry.with).toEqualTypeOf<{ code: string | undefined; name: unknown }>();
}
expectTypeOf(reshape({}, rates)[0].with.code).toEqualTypeOf<string | undefined>();
expectTypeOf(decode("", { at: "data", with: { v: "v" } }).path).toEqualTypeOf<(string | number)[]>();
for await (const entry of decodeFile(["a", "b"], rates)) expectTypeOf(entry.file).toEqualTypeOf<string>();

const select = { refs: { at: "refs[*]", as: s.int() }, rates } as const;
for (const item of decode("", { select })) {
  expectTypeOf(item.kind).toEqualTypeOf<"refs" | "rates">();
  if (item.kind === "refs") expectTypeOf(item.value).toEqualTypeOf<number>();
  else expectTypeOf(item.with.code).toEqualTypeOf<string | undefined>();
  // @ts-expect-error: only an entry has a path.
  item.path;
}
for await (const entry of decodeTransform({ select })) {
  expectTypeOf(entry.key).toEqualTypeOf<string | number>();
  if (entry.kind === "rates") expectTypeOf(entry.value.price).toEqualTypeOf<number>();
}
// @ts-expect-error: a selection has no such option.
decodeEach("", { select: { refs: { at: "refs[*]", wehre: {} } } });
// @ts-expect-error: a selection needs a path.
decodeEach("", { select: { refs: { as: Rate } } });
