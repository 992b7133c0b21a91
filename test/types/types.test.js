import { it } from "vitest";
import { expectToCompile } from "../support/compiles.js";

it("the types are as the .check.ts files say", () => expectToCompile(import.meta.dirname));
