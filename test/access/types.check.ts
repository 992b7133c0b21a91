// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import * as access from "../../src/access/index.js";
import { TokenTable } from "../../src/keys/token-table.js";

type Keyed<Value = unknown> = access.Keyed<Value>;

const { id: ID, name: NAME } = new TokenTable(["id", "name"]).tokens;

declare class User {
  id: number;
  name: string;
  email?: string;
  greet(): string;
}
declare const user: User;
declare const point: { id: number; at: { x: number; y: number } };
declare const scores: Map<string, number>;
declare const counts: Keyed<number>;
const parsed = JSON.parse("{}");

expectTypeOf(access.get(user, ID)).toEqualTypeOf<number>();
expectTypeOf(access.get(user, "email")).toEqualTypeOf<string | undefined>();
expectTypeOf(access.get(user, "email", null)).toEqualTypeOf<string | null>();
expectTypeOf(access.get(user, "other")).toBeUnknown();
expectTypeOf(access.get({ [ID]: 1 }, "id")).toEqualTypeOf<number | undefined>();
expectTypeOf(access.get(scores, ID, 0)).toEqualTypeOf<number>();
expectTypeOf(access.getOrThrow(counts, ID)).toEqualTypeOf<number>();
expectTypeOf(access.pop(point, ID)).toEqualTypeOf<[value: number, rest: Omit<typeof point, "id">]>();

expectTypeOf(access.put(user, ID, 2)).toEqualTypeOf<User>();
expectTypeOf(access.put(point, NAME, "text").name).toEqualTypeOf<string>();
expectTypeOf(access.put({}, ID, 1)).toEqualTypeOf<Keyed>();
expectTypeOf(access.put(scores, ID, "text")).toEqualTypeOf<Map<access.Key, number | string>>();
expectTypeOf(access.putIf(user, ID, 2, (id) => id > 0)).toEqualTypeOf<User>();
expectTypeOf(access.update(user, ID, (id) => id.toFixed()).id).toEqualTypeOf<string>();
expectTypeOf(access.updateAll(counts, (n, key) => access.entry(key, n > 0))).toEqualTypeOf<Keyed<boolean>>();
expectTypeOf(access.take(user, ["id"])).toEqualTypeOf<{ id: number }>();
expectTypeOf(access.take(user, [ID])).toEqualTypeOf<Keyed<number>>();
expectTypeOf(access.rename(point, ID, NAME).name).toEqualTypeOf<number>();
expectTypeOf(access.merge(point, { id: "text" }).id).toEqualTypeOf<string>();
expectTypeOf(access.merge(counts, scores)).toEqualTypeOf<Keyed<number>>();
expectTypeOf(access.deepMerge(point, { at: { x: 1 } })).toEqualTypeOf<typeof point>();
expectTypeOf(access.deepMerge(point, { id: "text" })).toEqualTypeOf<Keyed>();
expectTypeOf(access.defaults(user, { email: "none" }).email).toEqualTypeOf<string>();
expectTypeOf(access.normalize(user)).toEqualTypeOf<User>();
expectTypeOf(access.toPlain(user)).toEqualTypeOf<{ id: number; name: string; email?: string }>();
expectTypeOf(access.toPlain(null)).toBeNull();

expectTypeOf(access.getIn(point, access.path("at.x"))).toBeUnknown();
expectTypeOf(access.getIn(point, { x: "at.x", id: [ID] })).toEqualTypeOf<{ x: unknown; id: unknown }>();
expectTypeOf(access.putIn(point, "at.x", 1)).toEqualTypeOf<typeof point>();
expectTypeOf(access.indifferent(point).at.x).toEqualTypeOf<number>();
expectTypeOf(access.indifferent(point)[ID]).toBeUnknown();
expectTypeOf(access.indifferent([scores])[0][ID]).toEqualTypeOf<number | undefined>();

// `any` goes in and does not come out.
expectTypeOf(access.get(parsed, ID)).toBeUnknown();
expectTypeOf(access.get({ id: parsed }, ID)).toBeUnknown();
expectTypeOf(access.get(new Map(), ID)).toBeUnknown();
expectTypeOf(access.get(scores, ID, parsed)).toBeUnknown();
expectTypeOf(access.put(parsed, ID, 1)).toEqualTypeOf<Keyed>();
expectTypeOf(access.remove(parsed, ID)).toEqualTypeOf<Keyed>();
expectTypeOf(access.merge(parsed, parsed)).toEqualTypeOf<Keyed>();
expectTypeOf(access.merge(point, parsed)).toEqualTypeOf<Keyed>();
expectTypeOf(access.deepMerge(parsed, parsed)).toEqualTypeOf<Keyed>();
expectTypeOf(access.rename(parsed, ID, NAME)).toEqualTypeOf<Keyed>();
expectTypeOf(access.take(parsed, ["id"])).toEqualTypeOf<Keyed>();
expectTypeOf(access.toPlain(parsed)).toBeUnknown();
expectTypeOf(access.putIn(parsed, "a", 1)).toBeUnknown();
expectTypeOf(access.indifferent(parsed)).toBeUnknown();

// @ts-expect-error a number is no key
access.get(user, 1);
// @ts-expect-error one string is no list of keys
access.take(user, "id");
// @ts-expect-error a view is read-only
access.indifferent(point).at.x = 1;
