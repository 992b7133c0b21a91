export { decodeFile, type FileOptions } from "./file.js";
export type { Shard } from "./shard.js";
export { type DecodeTransform, decodeTransform, rekeyTransform } from "./transforms.js";
