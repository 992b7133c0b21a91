import { describe, expect, it } from "vitest";
import { convertKey } from "../../src/keys/convert.js";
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
