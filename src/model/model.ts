// The data structures of a plan, and the stack frames used while decoding with one. They refer to one another, so they
// share a file. The classes that the hot loop reads have no subclasses, which keeps its property reads monomorphic;
// what varies goes in a `Handler`.
import type { DecodeError, Fault } from "../errors.js";
import type { LimitName } from "../limits.js";
import type { Settings } from "../options/settings.js";
import type { WhereValue } from "../options/types.js";
import type { HasSegments, PathTrie } from "../path/trie.js";
import type { Presence, Recovery } from "../shape/resolved.js";
import type { UnknownKeys } from "../shape/types.js";
import { type INVALID, SKIPPED } from "./no-value.js";
import type { Scope } from "./scope.js";

/**
 * The kinds of JSON value. `Other` is anything else that `reshape` meets. Code relies on the order: arrays of branches
 * are indexed by it, and `kind < Kind.Object` tests for a JSON scalar.
 */
export const enum Kind {
  String,
  Number,
  Boolean,
  Null,
  Object,
  Array,
  Other,
}

/** What the loop may do with a scalar without calling its branch's `read`. Each is one bit of `Node.shortcuts`. */
export const enum Shortcut {
  None = 0,
  String = 1,
  /** Take a safe integer as it is. */
  Integer = 2,
  /** Take any finite number as a double. */
  Number = 4,
  Boolean = 8,
  Null = 16,
  /** Validate it without building it, and give the node's `skipped`. */
  Skip = 32,
  /** Some branch has a detour. */
  Detour = 64,
  /** Take a number as a double, unless it is too large for a safe integer. */
  NumberInSafeRange = 128,
}

/** Makes a scalar's result. A number from text comes as its text. */
export type Read = (scalar: never, context: Context) => unknown;

/** What a wrapper's `finish` does, so that the kernel can do it instead. An opaque one is always called. */
export type WrapperOperation =
  | { readonly kind: "opaque" }
  /** It only checks that a number, or the length of a string, lies within inclusive bounds. */
  | { readonly kind: "range"; readonly min: number; readonly max: number }
  /** It runs the user's predicate, and gives the value unchanged. */
  | { readonly kind: "refinement" }
  /**
   * It passes plain data to another library's schema. `takesAnyText`: whether a partial string may be previewed at a
   * path.
   */
  | { readonly kind: "schema"; takesAnyText(path: readonly (string | number)[]): boolean }
  /** It gives its value unchanged, and recovers from the first issue inside that value. */
  | { readonly kind: "fallback"; readonly innerNode: Node; readonly recovery: Recovery };

/** Code that runs on a finished value, such as a transform or a bounds check. */
export interface Wrapper {
  readonly operation: WrapperOperation;
  /** `omitted` counts the items that were streamed out of an envelope's array. */
  finish(value: unknown, context: Context, omitted?: number): unknown;
  /** What a snapshot shows for an unfinished value, or `null` if it shows nothing. */
  readonly preview: ((value: unknown) => unknown) | null;
}

/** What a `Detour` is for. */
export const enum DetourKind {
  Wrap,
  Match,
  /** Caches a plain value, so that a nested `s.choose` at the same offset need not build it again. */
  Remember,
  Raw,
  Tagged,
  Choose,
  /** Reads a match only if it passes `where`. */
  Filter,
  /** Reads a value for `with`, and then again for whatever else wants it. */
  Reread,
}

/** What is added to each match of one path. */
export interface Annotation {
  /** Its name in `select`. */
  readonly kind: string | null;
  readonly ancestorPaths: readonly AncestorPath[] | null;
}

/** One path of `with`. */
export interface AncestorPath extends HasSegments {
  readonly name: string;
  /** How many of its steps lead to the ancestor. */
  readonly depth: number;
  /** The value for an ancestor that lacks the path. */
  whenMissing(context: Context): unknown;
}

/** Callbacks from the nodes that read the paths of `with`. */
export interface AncestorValues {
  open(path: AncestorPath): void;
  /** A step towards the value has been taken. */
  seek(path: AncestorPath): void;
  found(path: AncestorPath, value: unknown): void;
  /** One of the ancestor's values has ended, or with `isLast` the ancestor itself. */
  pass(path: AncestorPath, isLast: boolean): void;
}

/** One path of `where`. */
export interface FilterPath extends HasSegments {
  readonly bit: number;
  /** The wanted values. A number is stored in every form that it may be compared in: see `formsOf`. */
  readonly values: ReadonlySet<WhereValue>;
}

export interface FilterDetour {
  kind: DetourKind.Filter;
  paths: PathTrie<FilterPath>;
  /** The bits of all the paths. */
  allBits: number;
  /** Builds nothing, and gives the bits of the paths that hold one of their values. */
  probe: Node;
  innerNode: Node;
}

export interface RereadDetour {
  kind: DetourKind.Reread;
  /** Reads the value for `with`. Its result is discarded. */
  firstNode: Node;
  secondNode: Node;
}

export interface TaggedDetour {
  kind: DetourKind.Tagged;
  /** It stands for another library's schema, so advice on a builder's options could not be followed. */
  isForeign: boolean;
  field: string;
  /** By tag. The variant for any other tag is under `undefined`. */
  variantNodes: Map<string | undefined, Node>;
  convert: Settings["convert"];
  /** Whether a key is the tag's. It throws what a `keys` function throws. */
  isTag(wire: string): boolean;
  /** Makes a container whose keys count against the plan's cache. */
  container(handler: Handler): Container;
  /** Bytes from the brace to the end of a leading tag, as last seen for each variant. */
  tagPrefixes: Key[];
  /** Made by the text parser when it first needs it. */
  probe: Probe | null;
}

export interface Probe {
  /** Nodes that look for the tag: in one object, and in every object inside it too. */
  shallow: Node;
  deep: Node;
}

export interface ChooseDetour {
  kind: DetourKind.Choose;
  /** Reads the value as plain data, to pass to `pickNode`. */
  plain: Node;
  pickNode(value: unknown, context: Context): Node;
}

/** Code that runs before a value is read, and returns the node that reads it. It may push a wrapper or look ahead. */
export type Detour =
  | { kind: DetourKind.Wrap; wrapper: Wrapper; innerNode: Node }
  | { kind: DetourKind.Match; innerNode: Node; annotation: Annotation | null }
  | { kind: DetourKind.Remember; innerNode: Node }
  | { kind: DetourKind.Raw }
  | TaggedDetour
  | ChooseDetour
  | FilterDetour
  | RereadDetour;

/**
 * What a scalar branch's `read` does, so that the loop and the kernel can do it instead. A scalar that the operation
 * does not cover still goes to `read`, and so does every scalar of an opaque one.
 */
export type ScalarOperation =
  /** Unless `retainsText`, `read` may be given a sliced string, which would keep a larger one alive. */
  | { readonly kind: "opaque"; readonly retainsText: boolean }
  /** Gives a string, a boolean or `null` unchanged. */
  | { readonly kind: "identity" }
  /** Gives each of these strings unchanged. */
  | { readonly kind: "oneOf"; readonly values: readonly string[] }
  /** Gives a number as the nearest double. One that overflows goes to `read`, unless `mayBeInfinite`. */
  | { readonly kind: "double"; readonly mayBeInfinite: boolean }
  /** The same up to `Number.MAX_SAFE_INTEGER` in magnitude. */
  | { readonly kind: "doubleInSafeRange" }
  /** Gives a number that is exactly a safe integer. */
  | { readonly kind: "safeInteger" }
  /** Gives the node's `skipped`. */
  | { readonly kind: "skip" }
  /** For plain data in `reshape`: gives a class instance unchanged, without reading its fields. */
  | { readonly kind: "keepInstance" }
  /** Reads with the inner node, and passes the result to the wrapper. */
  | { readonly kind: "wrapped"; readonly wrapper: Wrapper; readonly innerNode: Node };

interface BranchBase {
  /**
   * Other members of a union take precedence. True of a template's `null`, and of a branch that only reports an error.
   */
  readonly isWeak: boolean;
}

export interface ScalarBranch extends BranchBase {
  readonly kind: "scalar";
  readonly read: Read;
  readonly operation: ScalarOperation;
}

export interface ContainerBranch extends BranchBase {
  readonly kind: "container";
  readonly container: Container;
}

export interface DetourBranch extends BranchBase {
  readonly kind: "detour";
  readonly detour: Detour;
}

/** What to do with one kind of value. `branches.ts` makes them. */
export type Branch = ScalarBranch | ContainerBranch | DetourBranch;

function shortcutFor(branch: Branch | undefined, kind: Kind): Shortcut {
  if (branch?.kind !== "scalar") return branch?.kind === "detour" ? Shortcut.Detour : Shortcut.None;
  const { operation } = branch;
  switch (operation.kind) {
    case "identity":
      return kind === Kind.String ? Shortcut.String : kind === Kind.Null ? Shortcut.Null : Shortcut.Boolean;
    case "double":
      return Shortcut.Integer | Shortcut.Number;
    case "doubleInSafeRange":
      return Shortcut.Integer | Shortcut.NumberInSafeRange;
    case "safeInteger":
      return Shortcut.Integer;
    case "skip":
      return Shortcut.Skip;
    case "wrapped":
      // A scalar that a shortcut takes has no issue, so a fallback around it has nothing to do.
      return operation.wrapper.operation.kind === "fallback"
        ? shortcutFor(operation.innerNode.branches[kind], kind)
        : Shortcut.None;
    case "opaque":
    case "oneOf":
    case "keepInstance":
      return Shortcut.None;
  }
}

/** Whether a partial string has the result's type, so that a snapshot may show it. */
function showsText(branch: Branch | undefined): boolean {
  if (branch?.kind !== "scalar") return false;
  const { operation } = branch;
  if (operation.kind !== "wrapped") return operation.kind === "identity";
  const { kind } = operation.wrapper.operation;
  return (kind === "refinement" || kind === "fallback") && operation.innerNode.showsText;
}

export type Advice = { readonly [K in Kind]?: string | undefined };

/** What to do with the value at one place in a document. */
export class Node {
  /** For messages: "a string or null". */
  readonly expected: string;
  /** By `Kind`. A kind with no branch is the wrong type. */
  readonly branches: readonly (Branch | undefined)[];
  /** This field and the next five are derived from `branches`, in the form that the loop reads fastest. */
  readonly shortcuts: number;
  readonly showsText: boolean;
  readonly readers: readonly (Read | null)[];
  readonly detours: readonly (Detour | null)[];
  readonly objectContainer: Container | null;
  readonly arrayContainer: Container | null;
  /** The value that it gives for a scalar that is skipped. */
  readonly skipped: unknown;
  /** By `Kind`, advice for the error when there is no branch for that kind. */
  readonly advice: Advice;

  constructor(
    expected: string,
    branches: readonly (Branch | undefined)[],
    advice: Advice = {},
    skipped: unknown = SKIPPED,
  ) {
    this.expected = expected;
    const all = Array.from({ length: Kind.Other + 1 }, (_, kind) => branches.at(kind));
    const containers = all.map((branch) => (branch?.kind === "container" ? branch.container : null));
    this.branches = all;
    this.shortcuts = all.reduce((bits, branch, kind) => bits | shortcutFor(branch, kind), 0);
    this.showsText = showsText(all[Kind.String]);
    this.readers = all.map((branch) => (branch?.kind === "scalar" ? branch.read : null));
    this.detours = all.map((branch) => (branch?.kind === "detour" ? branch.detour : null));
    this.objectContainer = containers[Kind.Object];
    this.arrayContainer = containers[Kind.Array];
    this.skipped = skipped;
    this.advice = advice;
  }
}

/**
 * How the loop stores a container's values. Code relies on these numbers:
 *
 * - An object's is odd, and an array's is even. `storage | IsObject` names an event, custom or skipped pair at once.
 * - Below `EventArray` the loop opens the container itself. From there up to `CustomObject` it calls the handler.
 * - Below `CustomArray` every item has the container's `item` node.
 * - A container from `SkippedArray` up is being skipped.
 */
export const enum Storage {
  /** An array of up to three items, which wait in the frame so that it is allocated once, at its size. */
  ShortList = 0,
  /** A shape's fields, in slots. */
  Fields = 1,
  List = 2,
  /** A plain object. The kernel may store a key whose rule is `Keep` without asking the handler. */
  Members = 3,
  /** Reported to the context's `events`, and not stored. */
  EventArray = 4,
  EventObject = 5,
  /** Left to the handler. */
  CustomArray = 6,
  CustomObject = 7,
  SkippedArray = 8,
  SkippedObject = 9,
  /** Not a container: a `Wrapper` waiting for one value. */
  Wrapper = 10,
  /** Not a container: the bottom of the stack. */
  Root = 12,
  IsObject = 1,
}

/** What to do with a member that has this key. */
export const enum Rule {
  Keep,
  Drop,
  Reject,
  /** The key was not in the token table at the last lookup, and must be looked up again. */
  AwaitToken,
}

/**
 * The loop stores a member without calling the handler when its key and its frame have the same `fastPathId`: the id of
 * their key table. These values turn that off. Ids are never negative and the two differ, so neither ever matches.
 */
export const enum NoFastPath {
  Key = -1,
  Frame = -2,
}

/** One spelling of a key in one table, with all that has been worked out about it. */
export class Key {
  /** The bytes of `"key":`, packed by `recordPattern` in parse/key-prediction.ts. These defaults match nothing. */
  patternSize = 9;
  narrowHead = 0;
  narrowTail = 0;
  wideHead = NaN;
  wideTail = NaN;
  middle: number[] | null = null;
  /** The predictions for the next key: the last two that followed this one. */
  next: Key = this;
  alternative: Key = this;
  /** A sentinel whose `next` predicts the first key of a plain object under this key. */
  beforeFirstChild: Key | null = null;
  /** The table's id if `node` and `slot` are all that the loop needs to store the member; else `NoFastPath.Key`. */
  fastPathId: number = NoFastPath.Key;
  node: Node;
  /** The field's slot, 0 in a plain object, or -1 if the handler must store it. */
  slot = -1;
  /** The property: `text`, or its token. */
  name: string | symbol;
  /** The key after conversion. */
  text: string;
  readonly wire: string;
  readonly keyTable: KeyTable | null;
  rule: Rule = Rule.Keep;
  isCached = false;
  /** `text` as a JSON string in UTF-8, cached for the code that writes keys out. */
  encoded: Uint8Array | null = null;

  constructor(wire: string, table: KeyTable | null, node: Node) {
    this.node = node;
    this.name = wire;
    this.text = wire;
    this.wire = wire;
    this.keyTable = table;
  }
}

/** A bounded cache of the keys that one container has met. */
export interface KeyTable {
  readonly id: number;
  /** A sentinel whose `next` predicts an object's first key. */
  readonly beforeFirst: Key;
  /**
   * By converted name, the first spelling seen, which takes the fast path. `null` if no two keys can convert to one
   * name.
   */
  readonly firstSpellings: Map<string, string> | null;
  /** It takes no more keys: a fresh table has replaced it. */
  readonly isRetired: boolean;
  /** Keys by a hash of their bytes. A collision just overwrites. */
  readonly buckets: Key[];
  /** `count` is how many keys the object has had. It may throw what a `keys` function throws. */
  find(wire: string, count: number): Key;
  /** Keeps the hidden class of a finished object with many keys alive. See handlers/hidden-classes.ts. */
  retainHiddenClass(object: object, last: Key, count: number): void;
}

/** Fills one kind of container. The loop inlines the commonest cases; `reshape` always calls the handler. */
export interface Handler {
  /** It only searches for tags, so after an issue the rest of its container can be skipped. */
  readonly isProbe: boolean;
  open(frame: Frame, context: Context): void;
  /** Fills in a new key. Returns whether the loop may skip `member` for it. */
  describe(key: Key): boolean;
  /** The node for the member `frame.currentKey`. */
  member(frame: Frame, context: Context): Node;
  /** The node for the item `frame.count`. */
  element(frame: Frame, context: Context): Node;
  add(frame: Frame, value: unknown, context: Context): void;
  /** Runs with the frame already off the stack. */
  complete(frame: Frame, context: Context): unknown;
  /**
   * The value so far for a snapshot, with `child` as its unfinished last part, or `MISSING` if there is nothing to
   * show. It gives the same object each time for one container.
   */
  preview(frame: Frame, child: unknown): unknown;
}

/** Gives the node for the value under a key or an index. */
export type NodeForStep = (step: string | number) => Node;

export interface Field extends Presence {
  readonly name: string;
  /** Its explicit wire names. */
  readonly wires: readonly string[] | undefined;
  readonly nodeForStep: NodeForStep;
  /** The name of the tag that it holds, whose key fills it too. */
  readonly tagField: string | undefined;
  /** Gives the foreign schema's own message for this field being missing. */
  readonly explainMissing: (() => string) | null;
  /** A tag that the class has no field for: read, and left out. */
  readonly isHidden: boolean;
}

/** How an object with declared fields is made. */
export interface Blueprint {
  fields: Field[];
  /** Makes the instance; without it the result is a plain object. */
  create: (() => object) | undefined;
  /** Whether a name is a method or the like, which an undeclared key must not hide. */
  reserves: ((name: string) => boolean) | undefined;
  unknownKeys: UnknownKeys;
  nodeForExtra: NodeForStep;
  /** It stands for another library's schema, so advice on a builder's options could not be followed. */
  isForeign: boolean;
  scope: Scope;
}

/** What a container's handler does, so that the kernel can read its values. The kernel bails out at an opaque one. */
export type ContainerOperation =
  | { readonly kind: "opaque" }
  /** Gives an array of any length, whose items all have the container's `item` node. */
  | { readonly kind: "list" }
  /** Gives an array of exactly this length. */
  | { readonly kind: "tuple"; readonly length: number; readonly nodeForStep: NodeForStep }
  /** Gives the object that the blueprint describes, and checks nothing else. */
  | { readonly kind: "fields"; readonly blueprint: Blueprint }
  /** Needs only the object's members in their order, so they can be passed to it from the kernel's tape. */
  | { readonly kind: "members" }
  /**
   * Like `members`, and if `convert` changes no key, the result is a plain object with the members as written.
   * `convert` runs no user code.
   */
  | { readonly kind: "dictionary"; readonly convert: Settings["convert"] };

export const OPAQUE = { kind: "opaque" } as const;

/** What to do with an object or an array at one place in a document. */
export class Container {
  readonly storage: Storage;
  readonly handler: Handler;
  operation: ContainerOperation = OPAQUE;
  keyTable: KeyTable;
  /** The table's id, or `NoFastPath.Frame` if the handler must see every key. */
  fastPathId: number = NoFastPath.Frame;
  /** It holds plain data, at any depth. */
  isPlain = false;
  /** The node for every item of a list, or for every member of an object where all are alike. */
  item: Node | null = null;
  /** The initial contents of a frame's `slots`: one `MISSING` for each field. */
  blank: readonly unknown[] = [];
  complete: (frame: Frame, context: Context) => unknown;

  constructor(storage: Storage, handler: Handler, table: KeyTable) {
    this.storage = storage;
    this.handler = handler;
    this.keyTable = table;
    this.complete = (frame, context) => handler.complete(frame, context);
  }
}

/** The rarely used fields of a frame. They are allocated on first use, and last while the container is open. */
export class Notes {
  /** Under `errors: "all"`: the container has an issue, and is read on only to find others. */
  isInvalid = false;
  hasSparseElements = false;

  // For the key policy.
  /**
   * By converted name, the spelling that supplied the stored value, where that may not be the table's first spelling.
   */
  spellings: Map<string, string> | undefined = undefined;
  /** Wire names that were seen but cannot be recovered from the value being built, for detecting duplicates. */
  wires: Set<string> | undefined = undefined;
  /** Names that were reported to a listener, where no value is built. */
  names: Set<string> | undefined = undefined;
  /** By slot, an unknown key that resembles the field's name. */
  nearMisses: string[] | undefined = undefined;
  /** The keys that are too long for the engine to hash. */
  longKeys: Set<string> | undefined = undefined;

  // For a container on the path of `at`.
  /** Its first keys, for the message if the path is not found. */
  listed: string[] | undefined = undefined;
  /** By key on the path, the range of results that it gave. */
  matchRanges: Map<string, [from: number, to: number]> | undefined = undefined;
  /** The range of the current key, still open. */
  openRange: [from: number, to: number] | undefined = undefined;
  isFound = false;
  /** A key that would match the path's segment after conversion, for the error's advice. */
  misspeltKey: string | undefined = undefined;
  /** How many items were streamed, and so left out of the envelope. */
  omitted = 0;
  /** Where several paths of `select` pass through it, a frame for the handler of each. */
  routeFrames: Frame[] | undefined = undefined;
  /** The keys seen so far that lie on a path of `with`. Used only when `duplicateKeys` is not `"last"`. */
  ancestorKeys: Set<string> | undefined = undefined;

  // For snapshots.
  /** The last preview. */
  shown: unknown = undefined;
}

const NO_SLOTS: unknown[] = [];

/** One level of the stack. Frames are linked, and a closed one is used again by the next container there. */
export class Frame {
  readonly parent: Frame;
  child: Frame | null = null;
  storage: Storage = Storage.Root;
  container: Container;
  /** The nesting depth, counting this container. */
  depth = 0;
  /** How many items or members have been read. */
  count = 0;
  /** The current key; in an array or a wrapper, that of the nearest object. */
  currentKey: Key;
  keyTable: KeyTable;
  fastPathId: number = NoFastPath.Frame;
  /** The value being built, or a shape's undeclared members. */
  target: unknown = null;
  /** All `MISSING` between objects. */
  slots: unknown[] = NO_SLOTS;
  first: unknown = null;
  second: unknown = null;
  third: unknown = null;
  wrapper: Wrapper | null = null;
  notes: Notes | null = null;

  constructor(parent: Frame | null, container: Container) {
    this.parent = parent ?? this;
    this.container = container;
    this.keyTable = container.keyTable;
    this.currentKey = container.keyTable.beforeFirst;
  }

  openNotes(): Notes {
    this.notes ??= new Notes();
    return this.notes;
  }
}

/** SAX-style callbacks, for a plan that builds no values. `open` and `key` return whether to skip the value. */
export interface Events {
  open(isObject: boolean): boolean;
  key(key: Key): boolean;
  value(scalar: unknown): void;
  close(isObject: boolean): void;
}

/** Callbacks from the nodes of a `Probe`. */
export interface TagSearch {
  /** Where the object that is being opened starts in the input. */
  readonly objectOffset: number;
  /** The tag of the object whose variant is sought, which is open in `frame`. */
  foundTag(detour: TaggedDetour, frame: Frame, tag: unknown): void;
  /** The tag of an object inside that one. */
  noteTag(detour: TaggedDetour, objectOffset: number, tag: unknown): void;
  /** The value has a fault, and will not be read again. */
  abandon(): void;
}

/** What handlers need of the decode that calls them. */
export interface Context {
  readonly settings: Settings;
  /** The call collects its matches in `results`, and does not stream them. */
  readonly collects: boolean;
  readonly results: { readonly length: number; retract(from: number, to: number): void };
  readonly document: { absences: Map<object, DecodeError> | null };
  /** Set where the plan has paths of `with`. */
  readonly ancestors: AncestorValues | null;
  newTokens: number;
  /** How many issues `errors: "all"` has continued after. A value is valid if this did not change while it was read. */
  readonly issueCount: number;
  /** Set where the plan builds nothing. */
  readonly events: Events | null;
  /** Set once a text parser has had to look ahead. */
  readonly tagSearch: TagSearch | null;
  /**
   * By route, the error to throw at the end of the input if a key matched only after conversion. `false` once it
   * matches.
   */
  misspellings: Map<object, DecodeError | false> | null;
  /** The error for a fault here, to be raised later. */
  errorFor(fault: Fault): DecodeError;
  /** Like `reportIssue`, for an error that was built earlier. */
  reportError(error: DecodeError): typeof INVALID;
  /**
   * Throws, unless a fallback or `onError` takes the fault: then the rest of that value is skipped, and this returns.
   * Under `errors: "all"` it returns with nothing skipped, and counts in `issueCount`.
   */
  reportIssue(fault: Fault): typeof INVALID;
  /** Reports an exception from user code as an issue. `thrower` names that code in the message. */
  reportThrown(thrower: string, error: unknown): typeof INVALID;
  /** Calls `read` under a fallback, whose frame stays on the stack until `unwrap`. */
  attempt<Input>(fallback: Wrapper, read: (input: Input, context: Context) => unknown, input: Input): unknown;
  unwrap(value: unknown): unknown;
  readScalar(node: Node, kind: Kind, scalar: unknown): unknown;
  fail(fault: Fault): never;
  exceed(limit: LimitName): never;
}

/** Options and shapes, compiled. */
export interface Plan {
  readonly settings: Settings;
  readonly root: Node;
  /** One document may have any number of matches. */
  readonly hasWildcard: boolean;
  /** Gives the result for an input with no document, if the shape has one. */
  readonly readEmpty: ((context: Context) => unknown) | null;
  /** The root frame of a finished decode, for the next call to reuse. */
  spare: Frame | null;
  /** The text parser's `Drivers`: `undefined` until it has looked for a kernel, and `null` if there is none. */
  drivers: object | null | undefined;
}
