// The exports of the WebAssembly module that decodes.

export { setLimits } from "./batch.js";
export { decodeUnits } from "./characters.js";
export { countLines } from "./lines.js";
export { skipContents } from "./skip.js";
export { readValues } from "./tape.js";
