import { expect, test } from "vitest";
import { tidy } from "../../playground/page/worker/tidy.ts";

const tidied = async (text) => (await tidy(new Blob([text]), { format: "sse" })).text();

test.each(["data: 1\n\n", "data: 1\r\n\r\n"])("the whole events of %j keep their size", async (text) => {
  expect(await tidied(text)).toBe(text);
});

test.each(["data: 1", "data: 1\n", "data: 1\r\n"])("the last event of %j gets its blank line", async (text) => {
  expect(await tidied(text)).toBe(`${text}\n\n`);
});
