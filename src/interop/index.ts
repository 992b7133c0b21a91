export { type AssembleOptions, assemble } from "./assemble.js";
export type { JsonToken } from "./json-token.js";
export { type TokenizeOptions, tokenize } from "./tokenize.js";
