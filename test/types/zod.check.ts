// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { decode, encode, type Infer, s } from "../../src/index.js";
import { fromZod } from "../../src/zod/index.js";

const address = z.object({ address_line_1: z.string(), zip_code: z.string().optional() });
const customer = z.object({
  customer_id: z.string().brand<"Id">(),
  home_address: address.nullable(),
  past_addresses: z.array(address).default([]),
  by_label: z.record(z.enum(["head_office"]), address),
  first_pair: z.tuple([address, z.int()]),
  either_one: z.union([address, z.object({ po_box: z.int() })]),
  both_parts: address.and(z.object({ is_main: z.boolean() })).readonly(),
  made_here: address.transform((value) => ({ kept_key: value.address_line_1 })),
  seen_at: z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (date) => date.toISOString(),
  }),
  from_text: z.preprocess((value) => value, address),
  any_data: z.unknown(),
});

expectTypeOf(decode("", { as: fromZod(customer) })).toEqualTypeOf<z.output<typeof customer>>();

type Address = { addressLine1: string; zipCode?: string | undefined };
const as = fromZod(customer, { keys: "camel" });
const value = decode("", { as });
expectTypeOf(value.customerId).toEqualTypeOf<string & z.$brand<"Id">>();
expectTypeOf(value.homeAddress).toEqualTypeOf<Address | null>();
expectTypeOf(value.pastAddresses).toEqualTypeOf<Address[]>();
expectTypeOf(value.byLabel).toEqualTypeOf<{ head_office: Address }>();
expectTypeOf(value.firstPair).toEqualTypeOf<[Address, number]>();
expectTypeOf(value.eitherOne).toEqualTypeOf<Address | { poBox: number }>();
expectTypeOf(value.bothParts).toEqualTypeOf<Readonly<Address & { isMain: boolean }>>();
expectTypeOf(value.madeHere).toEqualTypeOf<{ kept_key: string }>();
expectTypeOf(value.seenAt).toEqualTypeOf<Date>();
expectTypeOf(value.fromText).toEqualTypeOf<Address>();
expectTypeOf(value.anyData).toEqualTypeOf<unknown>();
encode(value, { as });
// @ts-expect-error: the field is a `Date`
encode({ ...value, seenAt: "" }, { as });

const event = mini.discriminatedUnion("event_type", [
  mini.object({ event_type: mini.literal("key_up"), key_code: mini.int() }),
  mini.looseObject({ event_type: mini.literal("other") }),
]);
const found = decode("", { as: fromZod(event, { keys: "pascal" }) });
if (found.EventType === "key_up") expectTypeOf(found.KeyCode).toEqualTypeOf<number>();
else expectTypeOf(found.anything_else).toEqualTypeOf<unknown>();

const folder = z.object({
  folder_name: z.string(),
  get sub_folders() {
    return z.array(folder);
  },
});
expectTypeOf(
  decode("", { as: fromZod(folder, { keys: "camel" }) }).subFolders[0].subFolders[0].folderName,
).toBeString();

interface Comment {
  body_text: string;
  all_replies: Comment[];
}
const comment: z.ZodType<Comment> = z.lazy(() => z.object({ body_text: z.string(), all_replies: z.array(comment) }));
expectTypeOf(decode("", { as: fromZod(comment, { keys: "camel" }) }).allReplies[0].bodyText).toBeString();

const outer = s.object({ note: fromZod(z.string().optional()), count: fromZod(z.int().default(0)) });
expectTypeOf<Infer<typeof outer>>().toEqualTypeOf<{ note?: string; count: number }>();
expectTypeOf(decode("", { as: fromZod(z.any(), { keys: "camel" }) })).toBeUnknown();

// @ts-expect-error: there is no such style
fromZod(address, { keys: "camelCase" });
// @ts-expect-error: it is no zod schema
fromZod(s.string());

type InputOf<Made extends { "~standard": { types?: { input: unknown } | undefined } }> = NonNullable<
  Made["~standard"]["types"]
>["input"];
expectTypeOf<InputOf<typeof as>>().toEqualTypeOf<z.input<typeof customer>>();

const place = decode("", { as: s.tagged("type", { home: fromZod(address, { keys: "camel" }) }) });
expectTypeOf(place).toEqualTypeOf<{ type: "home"; addressLine1: string; zipCode?: string | undefined }>();
