import { describe } from "vitest";
import { testDepth } from "./depth.js";

// Enough to overflow the call stack of anything that recurses.
describe("30,000 levels", () => testDepth(30_000));
