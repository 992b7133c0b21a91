// What JavaScript and the kernel tell each other. The kernel's source imports this file too, so it holds only enums.
// The members of a record's enum are byte offsets, unless its comment says that they count 32-bit integers.

/** A plan's node as the kernel sees it: what to do with each kind of value there. */
export const enum Descriptor {
  /**
   * The key that came first here last time. This field and the next two are laid out as in `Interned`, so that a
   * descriptor can act as the key before the first.
   */
  Next = 0,
  /** How many more keys may be interned as its successors. */
  Capacity = 4,
  /** What JavaScript knows it by. */
  Id = 8,
  /** An `Action` for each kind of value. */
  String = 12,
  Number = 13,
  Boolean = 14,
  Null = 15,
  Object = 16,
  Array = 17,
  /** The descriptor of an array's items, or the address of a tuple's descriptors. */
  Items = 20,
  /** The length of a tuple, or -1. */
  Length = 24,
  /** How many fields an object declares, and how many of them are required. */
  Slots = 28,
  Required = 32,
  /** The root of the tree of key layouts. Descriptors that differ only in their predictions share one. */
  Root = 36,
  /**
   * The descriptor for the values of keys that are not interned, or 0 if every key must be. For a tagged union, the
   * `Interned` that stands for any unknown tag.
   */
  Others = 40,
  /** For `Action.InRange`, the minimum and the maximum as doubles: of a number, and of a string's length. */
  Numbers = 48,
  Lengths = 64,
  Size = 80,
}

export const enum Action {
  BailOut,
  /** Strings, booleans and `null` as they are; a number as a double. */
  Take,
  /** Notes where the value starts and ends. */
  Span,
  /** A string that must be one of an enum's interned members. */
  Interned,
  /** A number that must be a safe integer. */
  Integer,
  /** A number that must be a finite double. */
  FiniteDouble,
  /** A number as a double or, if it is too large for a safe integer, as a span. */
  SafeDouble,
  /** An object whose members go to the cells of its declared fields. */
  Slots,
  /** An object whose members go on the tape in their own order. */
  KeyLayout,
  Tagged,
  List,
  /** Added to the action for a string or a number. */
  InRange = 16,
}

/** Bytes that the kernel has interned under one descriptor or key: a key with its colon, or a scalar. */
export const enum Interned {
  /** The key that followed this one last time, and so the prediction. */
  Next = 0,
  Capacity = 4,
  Id = 8,
  Length = 12,
  /** The descriptor of the key's value or of the tag's object; 0 to skip the value. */
  Descriptor = 16,
  /** Which field the key fills, as the offset of its cell. When copying, the length of the key without its colon. */
  Slot = 20,
  /** A set of `KeyFlag`. When copying, the length of the new name. */
  Flags = 24,
  /** The descriptor, or the preceding key, under which it is looked up. */
  Owner = 28,
  /** The next entry in its hash bucket. */
  Chain = 32,
  /** The last object that had this dropped key. When copying, the address of the new name. */
  Mark = 36,
  Bytes = 40,
  /** The most bytes that one may have. */
  MaxLength = 128,
}

export const enum KeyFlag {
  /** This is 1, so that adding it up counts the required fields. */
  Required = 1,
  /** Building the field has side effects, so its cell is linked in the document's order. */
  Ordered = 2,
  /** A dropped key that may not come twice. */
  Unique = 4,
}

/** One value on the tape, in 32-bit integers. A cell is named by its index in `int32s`. */
export const enum Cell {
  /** Its `CellType`, and above that where its last token starts, which is where a fault in it is reported. */
  Head,
  /** The next item or member, or 0. */
  Next,
  /** These two hold a double, or what `CellType` says. */
  A,
  B,
  Size,
  TypeBits = 4,
  TypeMask = 15,
}

/** The types of one kind of value stand together, so that `<=` tells the kinds apart. */
export const enum CellType {
  /** A field that did not come, or an item that `where` leaves out. */
  Missing,
  /** From `A` to `B` in `Address.Ascii`. */
  Ascii,
  /** From `A` to `B` in `Address.Wide`. */
  Wide,
  /** `A` is the id of an `Interned`. */
  Interned,
  /** `A` is the number. */
  Small,
  Double,
  /** From `A` to `B` in the window, as for any value under `Action.Span`. */
  Numeral,
  False,
  True,
  Null,
  /** `A` is the first item, and `B` their number. */
  Array,
  /** `A` is the first field's cell, and `B` the first ordered one. For a tagged object, its own cell and its tag's id. */
  Object,
  /** `A` is the first member's value, and `B` the id of the last key. */
  KeyLayout,
  /** As `KeyLayout`, followed by two cells, the key and the value, for each member whose key was not interned. */
  Members,
}

/** What stands between the values of a batch. Those with a comma come before the others. */
export const enum Separator {
  /** There is only one value. */
  None,
  Comma,
  /** A comma and a key, which the loop reads again. */
  Key,
  LineFeed,
  /** White space and record separators, or nothing. */
  Any,
}

/** One value of a batch, in 32-bit integers. */
export const enum Found {
  Start,
  End,
  /** Its cell or, when copying, the address of its copy. */
  Result,
  ResultEnd,
  Size,
}

/** The paths of `where` that lead to one place in an item: a `PathTrie` node in the kernel's memory. */
export const enum Filter {
  /** What JavaScript knows it by. */
  Id = 0,
  /** The address of a bit set that has the hash of each value that is wanted here, or 0 if no path ends here. */
  Hashes = 4,
  /** One less than its size in bits. */
  HashMask = 8,
  /** The filter below a wildcard, or 0. */
  Others = 12,
  StepCount = 16,
  /** The named steps, each a `FilterStep`. */
  Steps = 20,
}

export const enum FilterStep {
  Filter = 0,
  /** The index that it selects in an array, or -1. */
  Index = 4,
  /** The address and the length of its key in UTF-8. */
  Key = 8,
  Length = 12,
  Size = 16,
}

/** The constants of 32-bit FNV-1a, which hashes a wanted value's text. */
export const enum Fnv {
  Basis = -0x7ee3623b,
  Prime = 0x01000193,
}

/** What a copy does with white space. */
export const enum Spacing {
  AsWritten,
  Compact,
  Indented,
}

/** What the copier keeps in the fields of a `Descriptor` that only the decoder needs. */
export const enum CopyField {
  /** One byte: a set of `CopyFlag`. */
  Flags = 12,
  /** How many of an array's first items have a descriptor of their own, and the address of that list. */
  NamedItems = 24,
  ItemDescriptors = 28,
  /** The conditions that any value but `null` meets here, one bit each. */
  PresenceBits = 32,
  /** The serial number of the last container that had a probed value here. It shows a repeated key. */
  LastParent = 36,
  /** The address of the `Bloom` filter of the values that are listed here, and its number of bits less one. */
  BloomBits = 48,
  BloomMask = 52,
}

export const enum CopyFlag {
  /** Some condition looks at the value, or inside it. */
  Probed = 1,
  /** A scalar is interned, and its record's `Flags` has the conditions that it meets. */
  Compared = 2,
  /** The value is read only for the conditions, and left out of the copy. */
  Dropped = 4,
}

/** The Bloom filter that spares most tokens a comparison with a condition's values. It has one hash, FNV-1a. */
export const enum Bloom {
  Basis = -0x7ee3623b,
  Prime = 0x01000193,
  /** Only so many bytes of a value's text are hashed. */
  HashedBytes = 64,
}

/** One key that leads to a cell of a table. The keys of one object form a list that ends with an empty record. */
export const enum RowKey {
  /** The address and length of the key's bytes, with its quotes and colon. */
  Text = 0,
  Length = 4,
  /** The column that takes the value, or -1. */
  Column = 8,
  /** The address of the keys that lead on from here, or 0. */
  Inner = 12,
  Size = 16,
}
