import { expect, it } from "vitest";
import { ROOT } from "../scripts/entries.js";
import { run } from "./commands.js";

it("the size script fails for a bundle that is over its budget", () => {
  expect(() => run(process.execPath, ["scripts/size.js", "--budget", "1"], { cwd: ROOT })).toThrow(
    /decode \+ s is \d+ bytes over its budget of 1 KiB/,
  );
});
