// The shapes that fromZod makes are read by the kernel, under the policy that programs have.
import { deepStrictEqual } from "node:assert";
import { expect, it } from "vitest";
import * as z from "zod";
import { Random } from "../../fuzz/replies/random.ts";
import { decode } from "../../src/index.js";
import { fromZod } from "../../src/zod/index.js";
import { RandomSchemas } from "../zod/random-schemas.js";
import { bytesTaken, listOf, shareBuilt } from "./support.js";

const user = z.object({ user_id: z.int().positive(), login: z.string().min(1).max(39) });
const userAt = (index) => ({ user_id: index + 1, login: `user${index}`, unread: [index] });
const tree = z.object({
  get sub_trees() {
    return z.array(tree);
  },
});

it.each([
  ["objects with bounds", user, userAt],
  [
    "strict objects",
    z.strictObject({ a_b: z.number().gt(0), c: z.boolean() }),
    (index) => ({ a_b: index + 0.5, c: true }),
  ],
  ["loose objects", user.loose(), userAt],
  ["records", z.record(z.string(), user), (index) => ({ [`key${index % 7}`]: userAt(index) })],
  ["tuples", z.tuple([z.int32(), z.enum(["a", "b"]), z.null()]), (index) => [index, "a", null]],
  [
    "wrappers",
    z.object({ a: z.string().nullish(), b: z.int().default(1), c: z.int().catch(0), d: z.boolean().readonly() }),
    (index) => ({ a: null, c: index, d: false }),
  ],
  [
    "discriminated unions",
    z.discriminatedUnion("the_kind", [
      user.extend({ the_kind: z.literal("a") }),
      z.object({ the_kind: z.literal("b") }),
    ]),
    (index) => ({ the_kind: index % 2 ? "a" : "b", ...userAt(index) }),
  ],
  ["unions of kinds", z.union([z.string(), user]), (index) => (index % 2 ? "text" : userAt(index))],
  ["recursion", tree, () => ({ sub_trees: [{ sub_trees: [] }] })],
  ["formats and messages", z.tuple([z.email(), z.string("Mine").min(2)]), (index) => [`a${index}@example.com`, "ab"]],
  ["refinements and transforms", user.refine((one) => one.user_id > 0).transform((one) => one.login), userAt],
  ["what zod gets whole", z.union([z.object({ other: z.int() }), user]), userAt],
])("it reads %s", async (_name, item, itemAt) => {
  const text = JSON.stringify(listOf(2000, itemAt));
  for (const options of [{}, { keys: "camel" }]) {
    const as = fromZod(z.array(item), options);
    expect(await shareBuilt(text, (more) => decode(text, { as, ...more }))).toBeGreaterThan(0.9);
  }
});

it("once warm, it gives what zod does for random schemas", async () => {
  let total = 0;
  const { built } = await bytesTaken(() => {
    for (let seed = 1; seed <= 100; seed++) {
      const random = new Random(seed);
      const made = new RandomSchemas(z, random).any(3);
      const schema = z.array(made.schema);
      const as = fromZod(schema);
      const fits = (text) => {
        try {
          return z.parse(schema, [JSON.parse(text)]) !== undefined;
        } catch {
          return false;
        }
      };
      const items = listOf(8, made.write).filter(fits);
      const text = `[${listOf(Math.ceil(4096 / (`${items}`.length + 1)), () => items).flat()}]`;
      const expected = schema.parse(JSON.parse(text));
      for (let round = 0; round < 2; round++) deepStrictEqual(decode(text, { as }), expected, made.code);
      total += 2 * text.length;
    }
  });
  expect(built / total).toBeGreaterThan(0.5);
});
