import type * as Full from "../scan/memory.js";

export const memory: typeof Full.memory = undefined;
