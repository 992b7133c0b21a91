// A shape written in place has the type that it would have in a variable of its own.
import {
  DecodeStream,
  decode,
  decodeAsync,
  decodeEach,
  decodePartial,
  decoder,
  type Entry,
  reshape,
  type Shape,
  type StructOptions,
  s,
} from "decant-json";
import { decodeFile, decodeTransform } from "decant-json/node";
import { assemble } from "decant-json/stream-json";
import { z } from "zod";
import { itemOf, typeOf } from "./exactly.mjs";

declare const text: string;
class Address {
  city = "";
}
class Customer {
  fullName = "";
  addresses: Address[] = [];
}

const customers = await decodeAsync(text, {
  at: "data",
  as: [s.struct(Customer, { addresses: [Address] })],
  keys: "camel",
});
typeOf(customers).is<Customer[]>();
typeOf(customers[0].fullName).is<string>();

// Every call
typeOf(decode(text, { as: s.struct(Address) })).is<Address>();
typeOf(reshape({}, { as: s.struct(Address) })).is<Address>();
typeOf(itemOf(decodeEach(text, { as: s.struct(Address) }))).is<Address>();
typeOf(decodeEach(text, { envelope: s.struct(Address) }).envelope).is<Address>();
typeOf(itemOf(decodePartial(text, { as: s.struct(Address) }))).is<{ city?: string }>();
typeOf(decoder({ as: s.struct(Address) }).decode(text)).is<Address>();
typeOf(new DecodeStream({ as: s.struct(Address) }).readable).is<ReadableStream<Address>>();
typeOf(itemOf(decodeFile(text, { as: s.struct(Address) }))).is<Address>();
typeOf(itemOf(decodeTransform({ as: s.struct(Address) }))).is<Entry<Address>>();
typeOf(itemOf(assemble({ as: s.struct(Address) }))).is<Entry<Address>>();

// Every builder
const all = decode(text, {
  as: {
    array: s.array(s.struct(Address)),
    tuple: s.tuple([s.struct(Address), s.literal(1)]),
    oneOrMany: s.oneOrMany(s.struct(Address)),
    object: s.object({ home: s.struct(Address, { city: s.string() }, { unknownKeys: "reject" }) }),
    struct: s.struct(Customer, { addresses: s.array(s.struct(Address)) }),
    created: s.struct(Address, {}, { create: () => new Address() }),
    checked: s.struct(Address, {}, { after: (address) => void address.city.trim() }),
    replaced: s.struct(Address, {}, { create: () => new Address(), after: (address) => address.city }),
    record: s.record(s.struct(Address)),
    map: s.map(s.struct(Address)),
    optional: s.optional(s.struct(Address)),
    defaulted: s.optional(s.struct(Address), () => new Address()),
    nullable: s.nullable(s.struct(Address)),
    from: s.from("From", s.struct(Address)),
    union: s.union([s.struct(Address), s.enum(["a", "b"])]),
    tagged: s.tagged("kind", { address: s.struct(Address), customer: s.struct(Customer) }),
    keyed: s.keyed({ address: s.struct(Address) }),
    choose: s.choose(() => s.struct(Address)),
    lazy: s.lazy(() => s.struct(Address)),
    transform: s.transform(s.struct(Address), (address) => address.city),
    check: s.check(z.number()),
    date: Date,
    dates: s.array(Date),
  },
});
typeOf(all).is<{
  array: Address[];
  tuple: [Address, 1];
  oneOrMany: Address[];
  object: { home: Address };
  struct: Customer;
  created: Address;
  checked: Address;
  replaced: string;
  record: Record<string, Address>;
  map: Map<string, Address>;
  optional?: Address;
  defaulted: Address;
  nullable: Address | null;
  from: Address;
  union: Address | "a" | "b";
  tagged: Address | Customer;
  keyed: { kind: "address"; value: Address };
  choose: Address;
  lazy: Address;
  transform: string;
  check: number;
  date: Date;
  dates: Date[];
}>();
typeOf(decode(text, { as: Date })).is<Date>();

// No `any` comes out, and a shape that may be absent promises nothing
typeOf(decode(text, { as: z.any() })).is<unknown>();
typeOf(decode(text, { as: [s.transform(s.string(), JSON.parse)] })).is<unknown[]>();
typeOf(decode(text, { as: text ? s.int() : undefined })).is<unknown>();

// An annotation guides a hook, and cannot claim what no hook makes
export const guided: Shape<"near"> = s.struct(Address, {}, { after: () => "near" });
// @ts-expect-error: an address is no string
export const claimed: Shape<string> = s.struct(Address);
// @ts-expect-error: nor with options
export const claimedToo: Shape<string> = s.struct(Address, {}, { unknownKeys: "drop" });

// Options from elsewhere may or may not hold a hook, and type arguments may be given
declare const options: StructOptions<Address, Date | undefined>;
typeOf(decode("", { as: s.struct(Address, {}, options) })).is<Address | Date>();
typeOf(decode("", { as: s.struct<Address, Record<never, never>, undefined>(Address) })).is<Address>();
