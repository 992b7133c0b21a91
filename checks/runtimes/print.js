import * as access from "../../dist/access.js";
import * as liteAccess from "../../dist/lite/access.js";
import * as lite from "../../dist/lite/index.js";
import { observe } from "./smoke.js";

/** Prints one line of JSON: the suite's results with this build, with `codegen: false`, and with the lite build. */
export async function print(decant) {
  const results = [
    await observe(decant, access, {}),
    await observe(decant, access, { codegen: false }),
    await observe(lite, liteAccess, {}),
  ];
  console.log(JSON.stringify({ results, hasBuffer: "Buffer" in globalThis }));
}
