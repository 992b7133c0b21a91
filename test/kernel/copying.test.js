import fc from "fast-check";
import { expect, it } from "vitest";
import { Picks } from "../../src/cli/args/picks.js";
import { Formatter } from "../../src/cli/print/formatter.js";
import { Output } from "../../src/cli/print/output.js";
import { Printer } from "../../src/cli/print/printer.js";
import { RekeyStream } from "../../src/index.js";
import { toSettings } from "../../src/options/settings.js";
import { eventPlan } from "../../src/parse/outputs/events.js";
import { TextParser } from "../../src/parse/text-parser.js";
import { outcomeOf } from "../support/ways.js";
import { bytesTaken, inChunks, listOf } from "./support.js";

const rows = listOf(3000, (n) => ({
  user_id: n,
  home_page: { site_url: `https://example.com/${n}`, [n]: 1 },
  tags: [],
}));

it.each([0, 2])("rekeying copies in the kernel, and keeps an indentation of %i", async (indent) => {
  const text = JSON.stringify(rows, null, indent);
  const { copied } = await bytesTaken(async () => {
    const rekeyed = await new Response(
      new Blob([text]).stream().pipeThrough(new RekeyStream({ keys: "kebab" })),
    ).text();
    expect(rekeyed).toBe(text.replaceAll("_", "-"));
  });
  expect(copied / text.length).toBeGreaterThan(0.9);
});

/** What the command prints, with the fault that ends it. */
async function print(chunks, options, { pick, ...task }) {
  let printed = "";
  const output = new Output((bytes) => (printed += Buffer.from(bytes).toString("latin1")));
  const given = { ...task, pick: pick ? Picks.of(pick) : null };
  const formatter = new Formatter(output, given);
  const parser = new TextParser(eventPlan(toSettings(options, Object.keys(options)), "spans"), "stream");
  new Printer(parser, formatter, given);
  const outcome = await outcomeOf(() => {
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
    formatter.finish();
  });
  output.flush();
  return { printed, ...outcome };
}

it.each([
  ["compact", {}, (row) => row],
  ["indented", { isPretty: true }, (row) => row],
  [
    "picked",
    { pick: ["tags", "home_page.site_url"] },
    ({ home_page: { site_url }, tags }) => ({ home_page: { site_url }, tags }),
  ],
])("the command prints %s lines in the kernel", async (_name, task, keep) => {
  const text = rows.map((row) => `${JSON.stringify(row)}\n`).join("");
  const { copied } = await bytesTaken(async () => {
    const { printed } = await print([text], { keys: "kebab", format: "ndjson" }, { ...task, isMany: true });
    expect(printed).toBe(
      rows.map((row) => `${JSON.stringify(keep(row), null, task.isPretty ? 2 : 0).replaceAll("_", "-")}\n`).join(""),
    );
  });
  expect(copied / text.length).toBeGreaterThan(0.9);
});

it("the command prints the same with the kernel and without", async () => {
  const space = fc.constantFrom("", "", "", " ", "\t ", "\r");
  const spaced = (part) => fc.tuple(space, part, space).map((pieces) => pieces.join(""));
  const key = fc.constantFrom(
    '"a"',
    '"b"',
    '"a_b"',
    '"aB"',
    '"\\u0061"',
    '"7"',
    '"a.b"',
    '"é_é"',
    `"${"long_".repeat(9)}"`,
  );
  const { value } = fc.letrec((tie) => ({
    value: spaced(
      fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("1.50", "null", '"x y"', '"\\n"', "-0"),
        tie("object"),
        tie("object"),
        tie("array"),
      ),
    ),
    object: fc
      .array(fc.tuple(spaced(key), tie("value")), { maxLength: 4 })
      .map((members) => `{${members.map((one) => one.join(":"))} }`),
    array: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
  }));
  const options = fc.record({
    keys: fc.constantFrom(undefined, "camel", "constant"),
    verbatim: fc.constantFrom(undefined, "b"),
  });
  const task = fc.record({
    isPretty: fc.boolean(),
    joinsResults: fc.boolean(),
    pick: fc.option(fc.subarray(["a", "b.a", "aB", "a.b", "7"], { minLength: 1 })),
  });
  const agrees = async (values, given, how, way, size, damage) => {
    let text = way === "lines" ? values.join("\n") : `[${values}]`;
    if (damage < text.length) text = text.slice(0, damage) + text.slice(damage + 1);
    const all = { ...given, ...{ lines: { format: "ndjson" }, items: { at: "[*]" } }[way] };
    const full = { ...how, isMany: way === "lines" || way === "items", splitsArray: way === "split" };
    const chunks = inChunks(text, size);
    expect(await print(chunks, all, full)).toEqual(await print(chunks, { ...all, codegen: false }, full));
  };
  const ways = fc.constantFrom("lines", "items", "split", "whole");
  const sizes = fc.constantFrom(17, 90, 5000);
  const property = fc.asyncProperty(
    fc.array(value, { maxLength: 5 }),
    options,
    task,
    ways,
    sizes,
    fc.nat(3000),
    agrees,
  );
  const { copied } = await bytesTaken(() => fc.assert(property, { seed: 5, numRuns: 1500 }), { isEager: true });
  expect(copied).toBeGreaterThan(20_000);
});
