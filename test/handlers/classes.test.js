import { describe, expect, it } from "vitest";
import { decode, reshape, s } from "../../src/index.js";
import { Cart, Item, make, Point } from "../support/samples.js";
import { expectSame, fails, gives } from "../support/ways.js";

describe("a class as a template", () => {
  gives("keeps defaults and drops other keys", '{"z":3,"y":2}', { as: Point }, make(Point, { y: 2 }));
  gives("takes any value for a field", '{"x":{"a_b":1}}', { as: Point, keys: "camel" }, make(Point, { x: { aB: 1 } }));
  gives("takes null for a field", '{"x":null}', { as: Point }, make(Point, { x: null }));
  gives("gives null for null, never a blank instance", "null", { as: Point }, null);
  fails("refuses an array", "▸[]", { as: Point }, "WRONG_TYPE", "");

  class Place extends Point {
    name = "";
  }
  gives("has its parent's fields", '{"name":"n","x":1}', { as: Place }, make(Place, { x: 1, name: "n" }));
});

describe("s.struct", () => {
  const cart = s.struct(Cart, { items: [Item] });
  gives(
    "shapes some fields",
    '{"items":[{"sku":"a"}]}',
    { as: cart },
    make(Cart, { items: [make(Item, { sku: "a" })] }),
  );
  gives("invents no item", "{}", { as: cart }, new Cart());
  fails("refuses null", "▸null", { as: s.struct(Point) }, "WRONG_TYPE", "");
  fails("checks a field", '{"x":▸"1"}', { as: s.struct(Point, { x: s.int() }) }, "WRONG_TYPE", "/x");
  gives(
    "prefers the shape's default",
    "{}",
    { as: s.struct(Point, { x: s.optional(s.int(), 5) }) },
    make(Point, { x: 5 }),
  );
  gives("else leaves the class's", "{}", { as: s.struct(Item, { count: s.optional(s.int()) }) }, new Item());
  fails(
    "refuses other keys on request",
    '{▸"z":1}',
    { as: s.struct(Point, {}, { unknownKeys: "reject" }) },
    "UNKNOWN_KEY",
    "/z",
  );

  class Declared {
    id;
  }
  class Bare {}
  fails("needs a field with no default", "{▸}", { as: s.struct(Declared, { id: s.int() }) }, "MISSING_FIELD", "");
  gives("can declare the fields", '{"id":1}', { as: s.struct(Bare, { id: s.int() }) }, make(Bare, { id: 1 }));

  it("gives each instance a fresh default", () => {
    for (const codegen of [true, false]) {
      const carts = decode(JSON.stringify(Array(500).fill({})), { as: [cart], codegen });
      expect(new Set(carts.map(({ items }) => items)).size).toBe(500);
    }
  });

  class Money {
    constructor(currency) {
      this.currency = currency.toUpperCase();
      this.amount = 0;
    }
  }
  const create = () => new Money("eur");
  gives("uses create", '{"amount":5}', { as: s.struct(Money, {}, { create }) }, Object.assign(create(), { amount: 5 }));
  it("asks for create", () => expect(() => decode("{}", { as: Money })).toThrow(/Money .*create/));
});

describe("methods and accessors", () => {
  class Square {
    side = 1;
    describe = Object.prototype.toString;
    get area() {
      return this.side ** 2;
    }
    set perimeter(length) {
      this.side = length / 4;
    }
    grow() {}
  }
  const text = '{"area":9,"grow":1,"describe":1,"perimeter":8,"constructor":1,"other":1}';
  gives("are not fields", text, { as: Square }, new Square());
  gives("are not hidden by kept keys", text, { as: Square, unknownKeys: "keep" }, make(Square, { other: 1 }));
  gives("a declared setter runs", text, { as: s.struct(Square, { perimeter: s.int() }) }, make(Square, { side: 2 }));

  it.each(["area", "grow", "describe"])("%s cannot be declared", (name) => {
    expect(() => decode("{}", { as: s.struct(Square, { [name]: s.any() }) })).toThrow(/method or a read-only/);
  });

  class Counter {
    #n = 5;
    get n() {
      return this.#n;
    }
    set n(value) {
      this.#n = value;
    }
  }
  class Refusal extends Error {
    code = 0;
  }
  it.each([true, false])("an accessor's default stands, and an Error takes its message (codegen %s)", (codegen) => {
    const counters = decode('[{},{"n":1}]', { as: [s.struct(Counter, { n: s.int() })], codegen });
    expect(counters.map(({ n }) => n)).toEqual([5, 1]);
    const as = s.struct(Refusal, { message: s.string(), name: s.string() });
    const refusal = decode('{"message":"No","name":"Gone","code":410}', { as, codegen });
    expect(refusal).toBeInstanceOf(Refusal);
    expect([String(refusal), refusal.code]).toEqual(["Gone: No", 410]);
  });

  const kept = Object.defineProperty(new Point(), "__proto__", { value: { x: 1 }, writable: true, enumerable: true });
  gives("a kept __proto__ is an own property", '{"__proto__":{"x":1}}', { as: Point, unknownKeys: "keep" }, kept);
});

describe("s.lazy", () => {
  class A {
    b = null;
  }
  class B {
    a = null;
  }
  const a = s.struct(A, { b: s.lazy(() => b) });
  const b = s.struct(B, { a });
  gives("lets classes refer to each other", '{"b":{"a":{}}}', { as: a }, make(A, { b: make(B, { a: new A() }) }));
  fails("checks every level", '{"b":{"a":{"b":▸1}}}', { as: a }, "WRONG_TYPE", "/b/a/b");

  const fresh = s.lazy(() => s.object({ next: s.optional(fresh) }));
  gives("may build its shape in the function", '{"next":{"next":{}}}', { as: fresh }, { next: { next: {} } });
  fails(
    "stops at the depth limit",
    '{"next":{"next":▸{}}}',
    { as: fresh, limits: { depth: 2 } },
    "LIMIT",
    "/next/next",
  );

  it("needs no call stack for depth", () => {
    const depth = 50_000;
    const height = s.transform(s.array(s.lazy(() => height)), ([below = 0]) => below + 1);
    const text = "[".repeat(depth) + "]".repeat(depth);
    expect(decode(text, { as: height, limits: { depth } })).toBe(depth);
    expect(reshape(JSON.parse(text), { as: height, limits: { depth } })).toBe(depth);
  });
});

describe("a reply whose key says what it holds, one or many", () => {
  class Address {
    city = "";
  }
  class Customer {
    fullName = "";
    addresses = [];
  }
  class Supplier {
    vatId = "";
  }
  const parties = s.keyed({
    customers: s.oneOrMany(s.struct(Customer, { addresses: [Address] })),
    suppliers: s.oneOrMany(Supplier),
  });
  const options = { at: "_embedded", as: parties, keys: "camel" };
  const reply = (embedded) => `{"_links":{},"_embedded":{"page":1,${embedded}}}`;
  const text = '{"full_name":"Mesa Bakery","new_key":[1],"addresses":[{"city":"Mesa","zip":"1"}]}';
  const customer = make(Customer, { fullName: "Mesa Bakery", addresses: [make(Address, { city: "Mesa" })] });

  gives("one customer", reply(`"customers":${text}`), options, { kind: "customers", value: [customer] });
  gives("a list", reply(`"customers":[${text},{}]`), options, { kind: "customers", value: [customer, new Customer()] });
  gives("suppliers", reply('"suppliers":{"vat_id":"X1"}'), options, {
    kind: "suppliers",
    value: [make(Supplier, { vatId: "X1" })],
  });
  fails("neither", reply('"partners":[]▸'), options, "MISSING_FIELD", "/_embedded", /"customers", "suppliers"/);

  it("reshapes its own result", () => {
    expectSame(reshape({ customers: customer }, { as: parties }), { kind: "customers", value: [customer] });
  });
});
