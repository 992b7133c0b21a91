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

it("the command writes the same table with the kernel and without", async () => {
  const scalar = fc.constantFrom(
    "1.50",
    "null",
    '""',
    '"=1"',
    '"\\u002b,"',
    '"\\ud83d\\ude00\\u00e9\\u20ac\\/"',
    '"a\\t\\"b\\"\\r\\n"',
    `"${"é,".repeat(20)}"`,
  );
  const key = fc.constantFrom('"a"', '"b"', '"a.b"', '"\\u0061"', '"c_d"', `"${"long_".repeat(9)}"`);
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      scalar,
      tie("object"),
      fc.array(tie("value"), { maxLength: 2 }).map((items) => `[${items}]`),
    ),
    object: fc
      .array(fc.tuple(key, tie("value")), { maxLength: 4 })
      .map((members) => `{${members.map((one) => one.join(":"))}}`),
  }));
  const picks = fc.shuffledSubarray(["a", "b", "a.b", "b.a.b", "c_d", "b[0]", "a.*", "long_".repeat(9)], {
    minLength: 1,
    maxLength: 4,
  });
  const flags = fc.subarray(["-r", "--keys=camel"]);
  const agrees = (rows, columns, format, more) => {
    fc.pre(Buffer.byteLength(rows.join()) < 2000);
    const args = ["--from", "ndjson", "--to", format, "--pick", `${columns}`, ...more];
    expect(runOn([rows.join("\n")], args)).toEqual(runOn([rows.join("\n")], args, { codegen: false }));
  };
  const property = fc.property(fc.array(object, { maxLength: 6 }), picks, fc.constantFrom("csv", "tsv"), flags, agrees);
  // The inputs are too small for the copier to start, so these bytes are those of rows.
  const { copied } = await bytesTaken(() => fc.assert(property, { seed: 6, numRuns: 500 }));
  expect(copied).toBeGreaterThan(10_000);
});
