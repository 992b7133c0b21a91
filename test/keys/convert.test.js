import { describe, expect, it } from "vitest";
import { convertKey } from "../../src/keys/convert.js";
import { TokenTable } from "../../src/keys/token-table.js";
import { EVERY, parsePath } from "../../src/path/parse.js";
import { readShared, withShared } from "../shared.js";

describe("convertKey", () => {
  it.each([
    ["order_total", "camel", "orderTotal"],
    ["XMLHttpRequest", "snake", "xml_http_request"],
    ["utf8String", "kebab", "utf8-string"],
    ["sha256ID", "snake", "sha256_id"],
    ["X509_CERT", "pascal", "X509Cert"],
    ["__soft delete__", "constant", "__SOFT_DELETE__"],
    ["ΌΝΟΜΑ_ΟΔΟΣ", "camel", "όνομαΟδος"],
    ["e\u0301te\u0301Chaud", "snake", "e\u0301te\u0301_chaud"],
    ["𐐨𐐩_𐐨𐐩", "camel", "𐐨𐐩𐐀𐐩"],
    ["text/plain_text", "camel", "text/plain_text"],
    ["9_lives", "camel", "9_lives"],
    ["imageURLs", "camel", "imageUrls"],
    ["IDs", "camel", "ids"],
    ["podCIDRs", "camel", "podCidrs"],
    ["userIDs", "snake", "user_ids"],
    ["URLsAndIDs", "snake", "urls_and_ids"],
    ["allowedIPs_v2", "camel", "allowedIpsV2"],
    ["redirectURIs", "snake", "redirect_uris"],
    ["APIsEnabled", "snake", "apis_enabled"],
    ["rootCAsFile", "snake", "root_cas_file"],
    ["numCPUs", "snake", "num_cpus"],
    ["activeVMs", "snake", "active_vms"],
    ["LLMs", "camel", "llms"],
    ["IPv4Address", "snake", "ipv4_address"],
    ["enableIPv6", "camel", "enableIpv6"],
    ["TLSv1Only", "kebab", "tlsv1-only"],
    ["XMLIsValid", "snake", "xml_is_valid"],
    ["IDIsValid", "snake", "id_is_valid"],
    ["PDFAsImage", "camel", "pdfAsImage"],
    ["RTTMs", "snake", "rtt_ms"],
    ["RTTUs", "snake", "rtt_us"],
    ["DBUser", "snake", "db_user"],
    ["AWSEvent", "snake", "aws_event"],
    ["A.B_C", "lower", "a.b_c"],
  ])("%s as %s is %s", (key, style, expected) => {
    expect(convertKey(key, style)).toBe(expected);
  });

  it("names the styles when given another", () => {
    expect(() => convertKey("a", "camelCase")).toThrow(/"camel".*not "camelCase"/);
  });

  withShared("cases/keys.json", () => {
    it.each(Object.entries(JSON.parse(readShared("cases/keys.json"))))("holds the %s cases", (style, pairs) => {
      expect(pairs.map(([key]) => [key, convertKey(key, style)])).toEqual(pairs);
    });
  });
});

describe("TokenTable", () => {
  it("owns its symbols", () => {
    const table = new TokenTable(["id", "__proto__"]);
    expect(table.tokens.id.description).toBe("id");
    expect(Symbol.keyFor(table.tokens.id)).toBeUndefined();
    expect(new TokenTable(["id"]).tokens.id).not.toBe(table.tokens.id);
    expect([...table]).toEqual(Object.entries(table.tokens));
  });

  it("grows only through intern, up to its limit, and reports each new token", () => {
    const made = [];
    const table = new TokenTable(["a"], { limit: 2, onCreate: (name) => made.push(name) });
    const before = table.stats().bytes;
    expect(table.find("b")).toBeUndefined();
    expect(() => table.existing("b")).toThrow(/no token named "b"/);
    expect(table.intern("b")).toBe(table.intern("b"));
    expect(() => table.intern("c")).toThrow(/limit of 2/);
    expect(made).toEqual(["b"]);
    expect(table.stats()).toMatchObject({ count: 2, limit: 2 });
    expect(table.stats().bytes).toBeGreaterThan(before);
  });

  it("refuses a long name and a misspelt option", () => {
    expect(() => new TokenTable(["x".repeat(256)])).toThrow(/255/);
    expect(() => new TokenTable([], { limits: 1 })).toThrow(/"limits"/);
  });
});

describe("paths", () => {
  it.each([
    ["", []],
    ["$", []],
    ["$ref.a", ["$ref", "a"]],
    ["$.a[0].*", ["a", 0, EVERY]],
    ['[*]["odd.key"]["*"]', [EVERY, "odd.key", "*"]],
    ["a['it\\'s'][-1]", ["a", "it's", -1]],
    [
      ["a.b", 1, "*"],
      ["a.b", 1, EVERY],
    ],
  ])("reads %j", (path, segments) => {
    expect(parsePath(path)).toEqual(segments);
  });

  it.each(["a..b", ".a", "a.", "a[", "a[b]", "a[0]b", 'a["\\x"]'])("refuses %s", (path) => {
    expect(() => parsePath(path)).toThrow(/malformed at character/);
  });
});
