import { expect, it, vi } from "vitest";
import { decode, s } from "../../src/index.js";

const read = (text) => decode(JSON.stringify(text), { as: s.date() }).toISOString();

it.each([
  ["2024-05-01 06:30:00 -0300 -03", "2024-05-01T09:30:00.000Z"],
  ["2024-05-01 15:15:00 +0545 +0545", "2024-05-01T09:30:00.000Z"],
  ["2024-05-01 09:30:00.5 +0000 UTC m=+0.0015", "2024-05-01T09:30:00.500Z"],
  ["2024-05-01 06:30:00 -0300 -03 m=-12.000000001", "2024-05-01T09:30:00.000Z"],
  ["0001-01-01T00:09:21+00:09:21", "0001-01-01T00:00:00.000Z"],
  ["1880-01-01 00:00:00-04:56:02", "1880-01-01T04:56:02.000Z"],
  ["2024-05-01T11:30+02:00[+02:00]", "2024-05-01T09:30:00.000Z"],
  ["2024-05-01T18:30:00+09:00[Asia/Tokyo][u-ca=japanese]", "2024-05-01T09:30:00.000Z"],
  ["2024-05-01T18:30:00+09:00[!Asia/Tokyo][!u-ca=iso8601][_x=y]", "2024-05-01T09:30:00.000Z"],
  ["2024-05-01T11:30+02:00[GMT+02:00]", "2024-05-01T09:30:00.000Z"],
  ["Wed, 1 May 2024 02:30:00 -0700 (PDT)", "2024-05-01T09:30:00.000Z"],
  ["Wed,  1 May 2024 09:30 +0000 (UTC)", "2024-05-01T09:30:00.000Z"],
  ["Sun Nov  6 08:49:37 1994", "1994-11-06T08:49:37.000Z"],
  ["Wed, 01-May-2024 09:30:00 GMT", "2024-05-01T09:30:00.000Z"],
  ["Wed May 01 11:30:00 GMT+02:00 2024", "2024-05-01T09:30:00.000Z"],
  ["Wed May 01 2024 11:30:00 GMT+0200 (Central European Summer Time)", "2024-05-01T09:30:00.000Z"],
])("reads %s", (text, instant) => expect(read(text)).toBe(instant));

it("takes a year of two digits to be at most 50 years ahead", () => {
  vi.useFakeTimers({ now: new Date("2030-06-01"), toFake: ["Date"] });
  try {
    expect(read("Sunday, 06-Nov-94 08:49:37 GMT")).toBe("1994-11-06T08:49:37.000Z");
    expect(read("Monday, 01-Jan-80 00:00:00 GMT")).toBe("2080-01-01T00:00:00.000Z");
    expect(read("Thursday, 01-Jan-81 00:00:00 GMT")).toBe("1981-01-01T00:00:00.000Z");
  } finally {
    vi.useRealTimers();
  }
});

it.each([
  "2024-05-01T09:30:00[Asia/Tokyo]",
  "2024-05-01T09:30:00Z[!must=obey]",
  "2024-05-01T09:30:00+00:09:61",
  "2024-05-01T09:30:00+00:0921",
  "2024-05-01 09:30:00 m=+0.1",
  "Wed, 1 May 2024 02:30:00 (PDT)",
  "Wed May  1 02:30:00 PDT 2024",
  "Sunday, 31-Nov-94 08:49:37 GMT",
])("refuses %s", (text) => expect(() => read(text)).toThrow(/Expected a real/));
