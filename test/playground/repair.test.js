import { expect, test } from "vitest";
import { repairText } from "../../playground/page/worker/repair.ts";

const repaired = async (text) => (await repairText(new Blob([text]), { format: "sse" })).blob.text();

test.each(["data: 1\n\n", "data: 1\r\n\r\n"])("the whole events of %j keep their size", async (text) => {
  expect(await repaired(text)).toBe(text);
});

test.each(["data: 1", "data: 1\n", "data: 1\r\n"])("the last event of %j gets its blank line", async (text) => {
  expect(await repaired(text)).toBe(`${text}\n\n`);
});
