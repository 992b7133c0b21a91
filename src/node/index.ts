export { encodeFile } from "./encode-file.js";
export { encodeTransform } from "./encode-transform.js";
export { decodeFile, type FileOptions } from "./file.js";
export type { Shard } from "./shard.js";
export { type DecodeTransform, decodeTransform, rekeyTransform } from "./transforms.js";
