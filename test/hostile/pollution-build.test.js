import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

// The build has the bundler's helpers too, and uses the kernel only for an input as long as this one.
const SCRIPT = `
  for (const letter of "abcdefghijklmnopqrstuvwxyz") Object.prototype[letter] = "yes";
  import(url.pathToFileURL(process.argv[1])).then(({ decode, s }) => {
    console.log(JSON.stringify(decode(JSON.stringify(Array(1200).fill(1)), { as: s.array(s.int()) })));
  });
`;

it.each(["index.js", "index.cjs", "lite/index.js"])("%s loads and decodes with a polluted Object.prototype", (name) => {
  const file = fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
  const output = execFileSync(process.execPath, ["-e", SCRIPT, file], { encoding: "utf8" });
  expect(JSON.parse(output)).toEqual(Array(1200).fill(1));
});
