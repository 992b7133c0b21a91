// The module that decoding uses. instance.ts takes its functions in this order.

export { setLimits } from "./batch.js";
export { decodeUnits } from "./characters.js";
export { countLines } from "./lines.js";
export { skipContents } from "./skip.js";
export { readValues } from "./tape.js";
