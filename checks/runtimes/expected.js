const CUSTOMERS = [
  { id: 1, fullName: "Café 😀", addresses: [{ city: "Tromsø" }] },
  { id: 2, fullName: "", addresses: [] },
];

const STRINGS = ["2024-02-29T01:02:03.000Z", "9007199254740993", 1.5, ["", "a", "é", "long ".repeat(9)]];

/** What each case of smoke.js must give, in every runtime and with any `codegen`. */
export const EXPECTED = {
  "agrees with JSON.parse over many windows": [true, true],
  "fills classes": [CUSTOMERS, true, true],
  "builds dates, big integers and unions": ["sale", "2024-02-29T00:00:00.000Z", "9007199254740993"],
  "builds each kind of string in the kernel, which takes only larger inputs": [STRINGS, STRINGS],
  "makes tokens": [1, 1, ["other"]],
  "reads UTF-16": "é",
  "places a fault in a skipped value": [true, "SYNTAX", "/b/1", 2, 13],
  reshapes: CUSTOMERS,
  "decodes a Response, a Request and a Blob": [CUSTOMERS, CUSTOMERS, CUSTOMERS],
  "reads a whole body, whatever length it declares": [
    [2, 2, 2, 2, 2, 50_000, 50_000],
    [true, "TRUNCATED", "", 1, 1],
    [true, "SYNTAX", "", 1, 4],
  ],
  "streams items beside an envelope": [CUSTOMERS, "b"],
  "gives partial values": ["[1]", "[1,2]", "[1,2,3]"],
  "pipes through DecodeStream": [{ aB: 1 }, [2]],
  "fails a DecodeStream": [true, "SYNTAX", "/1", 1, 4],
  "pipes through RekeyStream": '{"aB": 1.50}',
  "writes a list": ['{"a_b":[{"c_d":18446744073709551616},2]}', "data: 1\n\n"],
  "sends SAX events": ["a", 12, null],
};
