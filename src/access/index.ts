// Helpers that treat a token and the string of its name as one key. None of them changes its arguments.

export { type CutDepthOptions, cutDepth, toStringKeys } from "./deep.js";
export {
  type Entry,
  entry,
  get,
  getOrThrow,
  has,
  normalize,
  pop,
  put,
  putIf,
  putIfLazy,
  remove,
  rename,
  take,
  toPlain,
  update,
  updateAll,
} from "./fields.js";
export { type Key, KeyError } from "./keys.js";
export { deepMerge, defaults, merge } from "./merge.js";
export { type AccessPath, getAndUpdateIn, getIn, type ParsedPath, path, popIn, putIn } from "./paths.js";
export { type TokenKeysOptions, toTokenKeys } from "./token-keys.js";
export type {
  DeepMerged,
  Defaulted,
  Keyed,
  Merged,
  NoAny,
  Normalized,
  Plain,
  Rekeyed,
  Renamed,
  Taken,
  ValueAt,
  ValueOf,
  View,
  With,
  Without,
} from "./types.js";
export { type IndifferentOptions, indifferent } from "./view.js";
