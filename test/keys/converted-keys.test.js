import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { ROOT } from "../../scripts/entries.js";
import { expectToCompile } from "../support/compiles.js";
import { agreementModule, generatedKeys } from "./converted-keys.js";

function expectAgreement(keys, convert) {
  const folder = mkdtempSync(join(tmpdir(), "decant-keys-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(
    join(folder, "keys.mts"),
    agreementModule(relative(folder, join(ROOT, "dist/index.js")), keys, convert),
  );
  expectToCompile(folder);
}

it("ConvertedKeys agrees with convertKey in every style", () => expectAgreement(generatedKeys()));

it("that comparison fails for a wrong name", () => {
  expect(() => expectAgreement(["user_id"], () => "userId")).toThrow();
});
