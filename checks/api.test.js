import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import ts from "typescript";
import { describe, expect, it, onTestFinished } from "vitest";
import { ENTRIES, ROOT } from "../scripts/entries.js";

const COMPILER_OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true };

/** Every declaration that an entry point exports or leads to, without comments. */
function reportOn(file) {
  const folder = mkdtempSync(join(tmpdir(), "decant-api-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, "package.json"),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: file,
      compiler: { overrideTsconfig: { compilerOptions: COMPILER_OPTIONS, files: [file] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: folder,
        reportTempFolder: folder,
        includeForgottenExports: true,
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  return readFileSync(join(folder, "report.api.md"), "utf8").replace(/^ *\/\/ (@public|\(undocumented\)).*\n/gm, "");
}

/** Each export's name and doc comment, and those of the namespaces among them. */
function* commentsOf(module, checker) {
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const [declaration] = exported.declarations;
    const comment = ts.isNamespaceExport(declaration)
      ? ts.getJSDocCommentsAndTags(declaration.parent)[0]?.comment
      : ts.displayPartsToString(symbol.getDocumentationComment(checker));
    yield { name: exported.name, comment };
    if (symbol.flags & ts.SymbolFlags.ValueModule) yield* commentsOf(symbol, checker);
  }
}

describe.each(Object.entries(ENTRIES))("the entry point %s", (name, path) => {
  const file = join(ROOT, "dist/types", `${path}.d.ts`);

  it("matches its report; if the change is meant, run `npm run api:update`", async () => {
    await expect(reportOn(file)).toMatchFileSnapshot(`api/${name}.api.md`);
  });

  it("has a doc comment on every export", () => {
    const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, ROOT).options);
    const checker = program.getTypeChecker();
    const exported = [...commentsOf(checker.getSymbolAtLocation(program.getSourceFile(file)), checker)];
    expect(exported).not.toEqual([]);
    expect(exported.filter(({ comment }) => !comment).map(({ name }) => name)).toEqual([]);
  });
});
