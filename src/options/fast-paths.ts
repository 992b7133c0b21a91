/**
 * The shortcuts that bypass the usual reading of a document, as a bit set. Each row of the option table says which of
 * them are safe under its option, so a new option has to opt in.
 */
export const enum FastPath {
  None = 0,
  /** An input that is exactly one container goes straight to the kernel: no transcoding, no format and no loop. */
  WholeDocument = 1,
  /** The kernel reads many lines in one call, and each is a document and a result, with no look at what is between. */
  LineBatch = 2,
  /** The bytes from a brace to the end of a leading tag are cached, and select the variant with no look-ahead. */
  TagPrefix = 4,
  All = 7,
}
