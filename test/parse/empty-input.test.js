import { describe, expect, it } from "vitest";
import { decode, decodeAsync, decodePartial, decoder, s } from "../../src/index.js";
import { collect, serve } from "../support/streams.js";
import { inText, thrownBy } from "../support/ways.js";

describe("s.optional at the root", () => {
  const paging = s.object({ page: s.optional(s.int()) });
  const as = s.optional(paging, { page: 1 });

  for (const text of ["", " \r\n", "\ufeff"]) {
    inText.gives(`gives its default for ${JSON.stringify(text)}`, text, { as }, { page: 1 });
  }
  inText.gives("gives its default for only a comment", "// none", { as, jsonc: true }, { page: 1 });
  inText.gives("gives undefined if it has no default", "", { as: s.optional(paging) }, undefined);
  inText.gives("passes its default through a transform", "", { as: s.transform(as, ({ page }) => page) }, 1);
  inText.gives("reads a document that is there", '{"page":2}', { as }, { page: 2 });
  inText.gives("adds no document where there are many", "", { as, format: "ndjson" }, []);
  inText.fails("still refuses a cut document", "{▸", { as }, "TRUNCATED", "");
  inText.fails("still refuses a cut word", "nul▸", { as: s.optional(s.any(), 1) }, "TRUNCATED", "");
  inText.fails("still refuses a cut comment", "/* ▸", { as, jsonc: true }, "TRUNCATED", "");
  inText.fails("does not take prose for empty input", "No.▸", { as, allow: ["surroundingText"] }, "TRUNCATED", "");
  inText.fails("does not apply below the root", "▸", { as, at: "data" }, "TRUNCATED", "");

  it("gives each call a copy, and reports a default that throws", () => {
    expect(decode("", { as })).not.toBe(decode("", { as }));
    const cause = new Error("No default today");
    const failing = s.optional(paging, () => {
      throw cause;
    });
    expect(thrownBy(() => decode("", { as: failing }))).toMatchObject({ code: "INVALID", cause });
  });

  it("holds for a 204, a request with no body, and a source with no chunks", async () => {
    const url = await serve((_, response) => response.writeHead(204).end());
    for (const source of [await fetch(url), new Request(url), new Blob([]), []]) {
      expect(await decodeAsync(source, { as })).toEqual({ page: 1 });
    }
    expect(await collect(decodePartial([""], { as }))).toEqual([{ page: 1 }]);
    expect(decoder({ as }).partial().end()).toEqual({ page: 1 });
  });

  it("holds in a decoder that has read many documents", () => {
    const reused = decoder({ as });
    for (let page = 0; page < 2000; page++) reused.decode(`{"page":${page}}`);
    expect(reused.decode("")).toEqual({ page: 1 });
  });
});
