import fc from "fast-check";
import { expect, it } from "vitest";
import { RekeyStream } from "../../src/index.js";
import { runOn } from "../cli/in-process.js";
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

it.each([
  ["compact", [], (row) => row],
  ["indented", ["--pretty"], (row) => row],
  [
    "picked",
    ["--pick", "tags,home_page.site_url"],
    ({ home_page: { site_url }, tags }) => ({ home_page: { site_url }, tags }),
  ],
  [
    "filtered",
    ["--where", "user_id=5,77,2999", "--pick", "tags"],
    ({ user_id, tags }) => [5, 77, 2999].includes(user_id) && { tags },
  ],
  ["unfiltered", ["--where", "user_id!=x", "--omit", "tags[0]"], (row) => row],
])("the command prints %s lines in the kernel", async (name, args, keep) => {
  const text = rows.map((row) => `${JSON.stringify(row)}\n`).join("");
  const { copied } = await bytesTaken(async () => {
    const { printed } = runOn([text], ["--keys", "kebab", "--from", "ndjson", ...args]);
    const lines = rows
      .map(keep)
      .filter(Boolean)
      .map((row) => `${JSON.stringify(row, null, name === "indented" ? 2 : 0)}\n`);
    expect(printed).toBe(lines.join("").replaceAll("_", "-"));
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
  const optional = (name, ...values) => fc.constantFrom([], ...values.map((one) => [name, one]));
  const paths = ["a", "b.a", "aB", "a.b", "7", "a[1]", "b[*].a", "*.a", "b[0][1]"];
  const pathList = (name) =>
    fc.oneof(
      fc.constant([]),
      fc.subarray(paths, { minLength: 1, maxLength: 3 }).map((some) => [name, `${some}`]),
    );
  const condition = fc.tuple(
    fc.constantFrom(...paths, "..b", "$"),
    fc.constantFrom("", "=1.50,x y", "!=null", '!="-0",-0'),
  );
  const flags = fc.tuple(
    optional("--keys", "camel", "constant"),
    optional("--verbatim", "b"),
    fc.constantFrom([], ["--pretty"], ["--to", "json"], ["--to", "pretty"], ["--head", "3"]),
    pathList("--pick"),
    pathList("--omit"),
    fc.array(condition, { maxLength: 2 }).map((all) => all.flatMap((parts) => ["--where", parts.join("")])),
    optional("--with-file", "f", "b"),
  );
  const WAYS = {
    lines: ["--from", "ndjson"],
    skipping: ["--from", "ndjson", "--skip-bad"],
    items: ["--at", "[*]"],
    envelope: ["--at", "[*].a", "--with", "w=[*].b", "--keep-envelope"],
    split: ["--where", "none!=1"],
    whole: [],
  };
  const agrees = (values, given, way, size, damage) => {
    let text = WAYS[way][0] === "--from" ? values.join("\n") : `[${values}]`;
    if (damage < text.length) text = text.slice(0, damage) + text.slice(damage + 1);
    const args = [...given.flat(), ...WAYS[way]];
    const chunks = inChunks(text, size);
    expect(runOn(chunks, args)).toEqual(runOn(chunks, args, { codegen: false }));
  };
  const ways = fc.constantFrom(...Object.keys(WAYS));
  const sizes = fc.constantFrom(17, 90, 5000);
  const property = fc.property(fc.array(value, { maxLength: 5 }), flags, ways, sizes, fc.nat(3000), agrees);
  const { copied } = await bytesTaken(() => fc.assert(property, { seed: 5, numRuns: 1500 }), { isEager: true });
  expect(copied).toBeGreaterThan(20_000);
});
