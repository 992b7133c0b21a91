// The module that decoding uses. instance.ts takes its functions in this order.
export { decodeUnits } from "./characters.js";
export { countLines } from "./lines.js";
export { setLimits } from "./run.js";
export { skipContents } from "./skip.js";
export { readValues } from "./tape.js";
