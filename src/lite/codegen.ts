import type * as Full from "../handlers/codegen.js";

export const generateOnUse: typeof Full.generateOnUse = () => {};

export const runGenerated: typeof Full.runGenerated = () => undefined;
