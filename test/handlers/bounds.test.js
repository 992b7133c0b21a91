import { describe, expect, it } from "vitest";
import { decode, decodeEach, decodePartial, encode, reshape, s } from "../../src/index.js";
import { fails, gives, inText, thrownBy } from "../support/ways.js";

describe("a number's bounds", () => {
  const percent = { as: [s.number({ min: 0, max: 100 })] };
  gives("include both ends", "[0,1e2,99.5]", percent, [0, 100, 99.5]);
  fails("name min", "[1,▸-0.5]", percent, "INVALID", "/1", /at least 0 \(min\), found the number -0\.5/);
  fails("name max", "[▸100.01]", percent, "INVALID", "/0", /at most 100 \(max\)/);
  fails("come after the type", "[▸1.5]", { as: [s.int({ min: 2 })] }, "WRONG_TYPE", "/0");
  fails("hold in quotes", '[▸"7"]', { as: [s.int({ quoted: true, max: 6 })] }, "INVALID", "/0", /\(max\)/);
  gives("may be infinite", "[5]", { as: [s.int({ min: -Infinity, max: Infinity })] }, [5]);
});

describe("a string's bounds", () => {
  const code = { as: [s.string({ minLength: 2, maxLength: 3, pattern: /^[a-z😀]+$/u })] };
  gives("include both ends", '["ab","abc","😀"]', code, ["ab", "abc", "😀"]);
  fails(
    "name minLength",
    '[▸"a"]',
    code,
    "INVALID",
    "/0",
    /length of at least 2 \(minLength\), found a string of length 1/,
  );
  fails("name maxLength", '[▸"abcd"]', code, "INVALID", "/0", /at most 3 \(maxLength\)/);
  fails("name the pattern", '[▸"a1"]', code, "INVALID", "/0", /\/\^\[a-z😀\]\+\$\/u \(pattern\)/);

  it.each([/a/g, /a/y, /a/gy])("keep no state in %s", (pattern) => {
    pattern.lastIndex = 1;
    expect(decode('["ab","ab","a"]', { as: [s.string({ pattern })] })).toEqual(["ab", "ab", "a"]);
    expect(pattern.lastIndex).toBe(1);
  });
  fails("start a sticky pattern at 0", '[▸"ba"]', { as: [s.string({ pattern: /a/y })] }, "INVALID", "/0");
});

describe("an array's bounds", () => {
  const pair = s.array(s.int(), { minLength: 1, maxLength: 2 });
  gives("include both ends", "[[1],[1,2]]", { as: [pair] }, [[1], [1, 2]]);
  fails("name minLength", "[[▸]]", { as: [pair] }, "INVALID", "/0", /at least 1 \(minLength\)/);
  fails("name maxLength", "[[1,2,3▸]]", { as: [pair] }, "INVALID", "/0", /at most 2 \(maxLength\)/);

  it("let the unfinished array be shown", async () => {
    const seen = [];
    for await (const snapshot of decodePartial(["[1,", "2]"], { as: pair })) seen.push([...snapshot]);
    expect(seen).toEqual([[1], [1, 2]]);
  });

  it("count the items that are streamed out of an envelope", async () => {
    const read = async (text) => {
      const items = [];
      for await (const item of decodeEach(text, { at: "rows[*]", envelope: s.object({ rows: pair }) }))
        items.push(item);
      return items;
    };
    expect(await read('{"rows":[1,2]}')).toEqual([1, 2]);
    await expect(read('{"rows":[]}')).rejects.toThrow(/minLength/);
    await expect(read('{"rows":[1,2,3]}')).rejects.toThrow(/maxLength/);
  });
});

describe("a quoted number", () => {
  const numbers = { as: [s.number({ quoted: true })] };
  gives("is read as a bare one", '["1.5","-0","1E3",2,"\\u0031"]', numbers, [1.5, -0, 1000, 2, 1]);
  for (const text of ["", " 1", "1\\n", "+1", "01", "1.", ".5", "0x10", "NaN", "Infinity", "1,5"]) {
    fails(`is not "${text}"`, `[▸"${text}"]`, numbers, "WRONG_TYPE", "/0", /found the string ".*" at [^.]*\.$/);
  }
  const integers = { as: [s.int({ quoted: true })] };
  gives("may be an integer", '["12","1.0",3]', integers, [12, 1, 3]);
  fails("is never rounded to one", '[▸"9007199254740993"]', integers, "WRONG_TYPE", "/0", /s\.bigint/);
  inText.fails("obeys numberBytes", '["123456"]', { ...numbers, limits: { numberBytes: 5 } }, "LIMIT", "/0");
});

describe("a date's wire", () => {
  const on = (wire) => ({ as: [s.date({ wire })] });
  const dates = (...times) => times.map((time) => new Date(time));
  gives("in seconds", '[1714555800,"-1",1.001,"1970-01-02"]', on("seconds"), dates(1714555800000, -1000, 1001, 864e5));
  gives("in milliseconds", '[1714555800123,"20240501"]', on("milliseconds"), dates(1714555800123, 20240501));
  fails("has an end", "[▸8640000000001]", on("seconds"), "WRONG_TYPE", "/0", /epoch in seconds/);
  fails("takes no empty string", '[▸""]', on("seconds"), "WRONG_TYPE", "/0");
  gives("as a day", '["2024-02-29"]', on("date"), dates("2024-02-29"));
  for (const text of ['"2024-02-29T00:00:00Z"', '"2023-02-29"', "1714555800"]) {
    fails(`as a day is not ${text}`, `[▸${text}]`, on("date"), "WRONG_TYPE", "/0", /no time/);
  }

  it("as a day takes only a Date at midnight", () => {
    const { validate } = s.date({ wire: "date" })["~standard"];
    expect(validate(new Date(-864e5))).toEqual({ value: new Date(-864e5) });
    expect(validate(new Date(1)).issues).toHaveLength(1);
  });
});

describe("a number too large for a double", () => {
  const as = [s.number({ min: 0 })];
  inText.fails("is refused", "[▸1e999]", { as }, "INVALID", "/0", /finite number.*allow: \["nan"\]/);
  inText.fails("is refused with no bounds", "▸-1e999", { as: s.number() }, "INVALID", "");
  inText.fails("is refused in digits", `▸1${"0".repeat(309)}`, { as: s.number() }, "INVALID", "");
  gives("has its fallback", '["1e999"]', { as: [s.fallback(s.number({ quoted: true }), 0)] }, [0]);
  gives("is taken where NaN is", "[1e999]", { as, allow: ["nan"] }, [Infinity]);
  gives("stays infinite in plain data", "[1e999]", {}, [Infinity]);
});

it.each([{ minLength: 8 }, { maxLength: 3 }, { pattern: /^\d+$/ }])(
  "a string that misses %o is not quoted",
  (bounds) => {
    const as = s.object({ password: s.string(bounds) });
    const value = { password: "hunter2" };
    for (const call of [
      () => decode(JSON.stringify(value), { as }),
      () => reshape(value, { as }),
      () => encode(value, { as }),
    ]) {
      const { message, issues } = thrownBy(call);
      expect(message).toContain(Object.keys(bounds)[0]);
      expect(JSON.stringify([message, issues])).not.toContain("hunter2");
    }
  },
);
