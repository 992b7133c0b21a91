// The entry point whose optional peer is fast-check. Like use.mts, it is also compiled as CommonJS.
import { s } from "decant-json";
import { documentFor } from "decant-json/fuzz";
import { sample } from "fast-check";

console.log(sample(documentFor(s.literal(7)), { numRuns: 3, seed: 1 }).length);
