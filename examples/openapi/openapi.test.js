// Generated schemas on the examples of GitHub's OpenAPI document, with the package as npm would install it.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convertKey, DecodeError, decode, encode } from "decant-json";
import { fromZod } from "decant-json/zod";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { pack, run } from "../../checks/commands.js";
import { ROOT } from "../../scripts/entries.js";
import * as generated from "./generated/zod.gen.ts";
import { DOCUMENT, exampleText } from "./github.ts";

describe("the client, with the packed package", () => {
  let project;
  const here = () => ({ cwd: join(project, "openapi") });

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), "decant-openapi-"));
    const modules = join(project, "node_modules");
    mkdirSync(join(modules, "decant-json"), { recursive: true });
    run("tar", ["-xzf", pack(project).tarball, "--strip-components=1", "-C", join(modules, "decant-json")]);
    for (const name of ["zod", "tsx", "@types"]) symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
    symlinkSync(join(import.meta.dirname, "node_modules/@octokit"), join(modules, "@octokit"));
    for (const name of ["../loopback.ts", "client.ts", "github.ts", "types.check.ts", "generated"]) {
      cpSync(join(import.meta.dirname, name), join(project, "openapi", name), { recursive: true });
    }
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    cpSync(join(ROOT, "tsconfig.tools.json"), join(project, "openapi/tsconfig.json"));
  });

  afterAll(() => rmSync(project, { recursive: true, force: true }));

  it.each([
    ["5.9", import.meta.dirname],
    ["7", ROOT],
  ])("compiles in strict TypeScript %s", (_version, folder) => {
    expect(run(join(folder, "node_modules/.bin/tsc"), ["-p", "."], here())).toBe("");
  });

  it("reads a milestone and writes a change", () => {
    expect(run(process.execPath, ["--import", "tsx", "client.ts"], here()).split("\n")).toEqual([
      "v1.0 by octocat: 4 open, due 2012-10-09T23:39:01Z",
      'PATCH {"title":"v1.0 (postponed)","due_on":"2013-01-31T12:00:00Z"}',
      "",
    ]);
  });
});

/** Each example of a successful response, with the schema that was generated for its operation. */
function responseExamples() {
  const { paths, components } = JSON.parse(readFileSync(DOCUMENT, "utf8"));
  const schemas = new Map(Object.entries(generated).map(([name, schema]) => [name.toLowerCase(), schema]));
  return Object.values(paths)
    .flatMap((path) => Object.values(path))
    .flatMap(({ operationId, responses }) => {
      const schema = schemas.get(`z${operationId?.replace(/[^a-z\d]/gi, "")}response`.toLowerCase());
      const examples = (responses?.[200] ?? responses?.[201])?.content?.["application/json"]?.examples;
      return Object.values((schema && examples) ?? {}).map((example) => {
        const { value } = example.$ref ? components.examples[example.$ref.split("/").at(-1)] : example;
        return { operationId, schema, text: JSON.stringify(value) };
      });
    });
}

describe("the document's examples", () => {
  const examples = responseExamples().map((one) => ({ ...one, expected: one.schema.safeParse(JSON.parse(one.text)) }));
  const fitting = examples.filter(({ expected }) => expected.success);
  const unfitting = examples.filter(({ expected }) => !expected.success);

  it("give what zod gives", () => {
    expect(fitting.length).toBeGreaterThan(200);
    for (const { operationId, schema, text, expected } of fitting) {
      expect(decode(text, { as: fromZod(schema) }), operationId).toStrictEqual(expected.data);
    }
  });

  it("are refused where zod refuses them", () => {
    expect(unfitting.length).toBeGreaterThan(0);
    for (const { operationId, schema, text } of unfitting) {
      expect(() => decode(text, { as: fromZod(schema, { keys: "camel" }) }), operationId).toThrow(DecodeError);
    }
  });

  it("come back from camelCase under their own names", () => {
    for (const { operationId, schema, text, expected } of fitting) {
      const as = fromZod(schema, { keys: "camel" });
      expect(JSON.parse(encode(decode(text, { as }), { as })), operationId).toEqual(JSON.parse(encode(expected.data)));
    }
  });

  it("can be edited in camelCase, and differ only in the edit", () => {
    const as = fromZod(generated.zMilestone, { keys: "camel" });
    const wire = JSON.parse(exampleText("milestone"));
    const milestone = decode(JSON.stringify(wire), { as });
    expect(new Set(Object.keys(milestone))).toEqual(new Set(Object.keys(wire).map((key) => convertKey(key, "camel"))));
    milestone.creator.siteAdmin = true;
    expect(JSON.parse(encode(milestone, { as }))).toEqual({ ...wire, creator: { ...wire.creator, site_admin: true } });
  });
});
