import { describe } from "vitest";
import { testDepth } from "./depth.js";

describe("a million levels", () => testDepth(1_000_000));
