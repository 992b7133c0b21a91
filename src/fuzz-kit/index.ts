// Generators of good and bad JSON, and a loop that feeds them to your code. Needs fast-check.

export { chunked } from "./chunked.js";
export { type DocumentOptions, documentFor } from "./documents.js";
export { FuzzError, type FuzzOptions, fuzz } from "./fuzz.js";
export { hostile } from "./hostile.js";
