/** By flag, the paths that nothing in the input has matched so far, as they were typed. */
export class Unmatched {
  readonly pick = new Set<string>();
  readonly omit = new Set<string>();
  readonly where = new Set<string>();
  readonly with = new Set<string>();
}
