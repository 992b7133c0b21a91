import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getIn } from "../../src/access/index.js";
import { decode, decodeEach, decodePartial, reshape, s } from "../../src/index.js";
import { collect } from "../support/streams.js";
import { fails, gives, inText } from "../support/ways.js";

describe("ifAbsent", () => {
  const empty = { at: "page.rows[*]", ifAbsent: "empty" };
  for (const text of ["null", "{}", '{"page":null}', '{"page":{"n":1}}', '{"page":{"rows":null}}']) {
    gives(`finds no items in ${text}`, text, empty, []);
    fails(`is named for ${text}`, text, { at: empty.at }, "NOT_FOUND", expect.any(String), /Set ifAbsent: "empty"/);
  }
  gives("finds no items past an array's end", "[[1]]", { ...empty, at: "[1][*]" }, []);
  gives("finds the items that are there", '{"page":{"rows":[1]}}', empty, [1]);
  fails("still refuses a scalar", '{"page":{"rows":▸0}}', empty, "NOT_FOUND", "/page/rows");
  fails("still refuses an array for an object", '{"page":[▸]}', empty, "NOT_FOUND", "/page");
  fails(
    "still refuses a misspelt path",
    '{"my_rows":[1]▸}',
    { ...empty, at: "myRows[*]", keys: "camel" },
    "NOT_FOUND",
    "",
  );

  describe("with no wildcard", () => {
    const one = { at: "page.next", ifAbsent: "empty" };
    for (const text of ["null", "{}", '{"page":null}', '{"page":{"n":1}}']) {
      gives(`gives undefined for ${text}`, text, one, undefined);
    }
    gives("gives a null that is there", '{"page":{"next":null}}', one, null);
    gives("gives undefined past an array's end", "[1]", { ...one, at: "[1]" }, undefined);
    fails("still refuses a scalar on the way", '{"page":▸0}', one, "NOT_FOUND", "/page");
    fails("still refuses a misspelt path", '{"a_b":1▸}', { ...one, at: "aB", keys: "camel" }, "NOT_FOUND", "");
    inText.gives("lets the last of a repeated key win", '{"page":{"next":1},"page":{}}', one, undefined);
    inText.gives(
      "gives no item for a document that lacks the path",
      '{"page":{"next":1}}\n{}\n{"page":{"next":2}}',
      { ...one, format: "ndjson" },
      [1, 2],
    );

    it("streams nothing, and shows no value that was taken back", async () => {
      expect(await collect(decodeEach("{}", one))).toEqual([]);
      expect(await collect(decodePartial(['{"page":{"next":1}', ',"page":{', "}}"], one))).toEqual([1, undefined]);
    });
  });

  inText.gives("lets the last of a repeated key win", '{"page":{"rows":[1]},"page":null}', empty, []);

  it("streams nothing from null, and keeps the envelope", async () => {
    expect(await collect(decodeEach("null", { ifAbsent: "empty" }))).toEqual([]);
    const rows = decodeEach('{"page":{"rows":null},"next":2}', { ...empty, envelope: true });
    expect([await collect(rows), rows.envelope]).toEqual([[], { page: { rows: null }, next: 2 }]);
  });
});

describe("paths with .., [] and a leading dot", () => {
  const text = '{"id":1,"a":[{"id":{"id":2}},{"b":{"id":3}}],"c":{"id":4}}';
  gives("find a key anywhere, and not inside a match", text, { at: "..id" }, [1, { id: 2 }, 3, 4]);
  gives("find a key below another", text, { at: ".a..id" }, [{ id: 2 }, 3]);
  gives("go on after the key", text, { at: "..id.id" }, [2]);
  gives("take [] for [*]", text, { at: ".a[].b.id", as: s.int() }, [3]);
  gives("take a lone dot for the root", "[1]", { at: "." }, [1]);
  gives("leave dots in a listed or quoted key alone", '{"..":{"a..b":1}}', { at: ["..", "a..b"] }, 1);
  inText.gives("let the last of a repeated key win", '{"a":{"id":1},"a":{"id":2}}', { at: "..id" }, [2]);
  fails(
    "notice a converted name",
    '{"a":{▸"user_id":1}}',
    { at: "..userId", keys: "camel" },
    "NOT_FOUND",
    "/a/user_id",
  );
  gives(
    "serve verbatim",
    '{"a_a":[{"meta":{"b_b":1},"c_c":{"meta":{"d_d":2}}}]}',
    { keys: "camel", verbatim: "..meta" },
    { aA: [{ meta: { b_b: 1 }, cC: { meta: { d_d: 2 } } }] },
  );

  it("give entries their paths, and leave the rest as the envelope", async () => {
    const ids = decodeEach(text, { at: "..id", entries: true, envelope: true });
    expect((await collect(ids)).map(({ path }) => path.join("/"))).toEqual(["id", "a/0/id", "a/1/b/id", "c/id"]);
    expect(ids.envelope).toEqual({ a: [{}, { b: {} }], c: {} });
  });

  it("are refused where they are malformed or too long, or must lead to one value", () => {
    for (const at of ["a..", "a...b", ".."]) expect(() => decode("1", { at })).toThrow("malformed");
    expect(() => decode("1", { at: "..a".repeat(16) })).toThrow("too long");
    expect(getIn({ a: [5] }, ".a[0]")).toBe(5);
    for (const path of ["..a", "a[]"]) expect(() => getIn({}, path)).toThrow("must lead to one value");
  });

  it("select what a regular expression over the places does", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 4 }, fc.nat(9), fc.array(tie("tree"), { maxLength: 2 }), tie("object"), tie("object")),
      object: fc.dictionary(fc.constantFrom("a", "b"), tie("tree"), { noNullPrototype: true }),
    }));
    const step = fc.tuple(fc.constantFrom(".", ".."), fc.constantFrom("a", "b", "0", "*"));
    const search = (value, pattern, place) => {
      if (pattern.test(place)) return [value];
      return typeof value === "object"
        ? Object.entries(value).flatMap(([key, item]) => search(item, pattern, place + key))
        : [];
    };
    fc.assert(
      fc.property(tree, fc.array(step, { minLength: 1, maxLength: 4 }), (inner, [[, first], ...rest]) => {
        const steps = [["..", first], ...rest];
        const at = steps.flat().join("");
        const pattern = new RegExp(
          `^${steps.map(([dots, key]) => (dots === ".." ? ".*" : "") + key.replace("*", ".")).join("")}$`,
        );
        const expected = search([inner], pattern, "");
        expect(decode(JSON.stringify([inner]), { at })).toEqual(expected);
        expect(reshape([inner], { at })).toEqual(expected);
      }),
      { seed: 14, numRuns: 1000 },
    );
  });
});
