// The module that rekeying and the command use. It is apart, so that a bundle which only decodes is smaller.
// copy-engine.ts takes its functions in this order.

export { setLimits } from "./batch.js";
export { copyValues, setSpacing } from "./copy.js";
