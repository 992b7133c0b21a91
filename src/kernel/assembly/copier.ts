// The module that rekeying and the command use. It is separate, so that a bundle which only decodes is smaller.

export { setLimits } from "./batch.js";
export { configureCopy, copyValues } from "./copy.js";
export { configureRows, writeRows } from "./rows.js";
