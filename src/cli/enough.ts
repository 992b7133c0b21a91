/** Thrown through the parser when `--head` has its results, so that no more of the input is read or judged. */
export class HeadReached extends Error {}
