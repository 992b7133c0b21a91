import { describe, expect, it } from "vitest";
import { decode, decodePartial, reshape, s } from "../../src/index.js";
import { make, Point } from "../support/samples.js";
import { gives, inText } from "../support/ways.js";

class Money {
  cents = 0n;
  constructor(currency = "USD") {
    this.currency = currency;
  }
}
class Order {
  at = new Date(0);
  total = new Money();
  id = 0n;
  byTag = new Map();
  stops = [new Point()];
}

describe("a default that shows the type", () => {
  const options = { as: Order, keys: "camel" };
  gives(
    "converts its field",
    '{"at":"2024-05-01","total":{"cents":5,"other":1},"id":"7","by_tag":{"a_b":{"c_d":1}},"stops":[{"x":1},2]}',
    options,
    make(Order, {
      at: new Date("2024-05-01"),
      total: make(Money, { cents: 5n }),
      id: 7n,
      byTag: new Map([["a_b", { cD: 1 }]]),
      stops: [make(Point, { x: 1 }), 2],
    }),
  );
  inText.gives("keeps every digit", '{"id":9007199254740993}', options, make(Order, { id: 9007199254740993n }));
  gives("stays when the key is missing", "{}", options, new Order());
  gives("gives way to a shape", '{"id":1}', { as: s.struct(Order, { id: s.any() }) }, make(Order, { id: 1 }));

  for (const value of [null, true, 1.5, "soon", ["x"]]) {
    const fields = { at: value, total: value, id: value, byTag: value, stops: value };
    gives(`leaves ${JSON.stringify(value)} as it came`, JSON.stringify(fields), options, make(Order, fields));
  }

  it("makes a Set of an array", async () => {
    class Post {
      tags = new Set();
    }
    const text = '[{"tags":["a","b"]},{"tags":"a"}]';
    const posts = [make(Post, { tags: new Set(["a", "b"]) }), make(Post, { tags: "a" })];
    expect(decode(text, { as: [Post] })).toStrictEqual(posts);
    expect(reshape(JSON.parse(text), { as: [Post] })).toStrictEqual(posts);
    expect(reshape(posts, { as: [Post] })).toStrictEqual(posts);
    let last;
    for await (last of decodePartial(text.split(""), { as: [Post] }));
    expect(last).toStrictEqual(posts);
  });

  class Bill {
    total = new Money("EUR");
  }
  const euros = (cents) => make(Bill, { total: Object.assign(new Money("EUR"), { cents }) });
  gives("keeps the arguments that made it", '[{"total":{"cents":1}},{"total":{"cents":2}}]', { as: [Bill] }, [
    euros(1n),
    euros(2n),
  ]);

  it("is never filled itself when instances share it", () => {
    const shared = new Money("EUR");
    class Tip {
      total = shared;
    }
    expect(decode('{"total":{"cents":1}}', { as: Tip }).total).toStrictEqual(make(Money, { cents: 1n }));
    expect(shared.cents).toBe(0n);
  });

  it("may lead back to its owner", () => {
    class Child {
      constructor(parent) {
        this.parent = parent;
      }
    }
    class Parent {
      name = "";
      child = new Child(this);
    }
    const { parent } = decode('{"child":{"parent":{"name":"n"}}}', { as: Parent }).child;
    expect([parent.constructor, parent.name]).toEqual([Parent, "n"]);
  });

  it("shows nothing if it has no visible fields", () => {
    class Link {
      url = new URL("https://example.com");
      secret = new (class {})();
    }
    const fields = { url: { a: 1 }, secret: { b: 2 } };
    expect(decode(JSON.stringify(fields), { as: Link })).toStrictEqual(make(Link, fields));
  });
});
