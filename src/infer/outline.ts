import type { Kind } from "../model/model.js";
import { DEEP, parsePath } from "../path/parse.js";
import { exampleOfText, quoteText } from "./literals.js";
import {
  childrenAt,
  countAt,
  fieldsAt,
  itemsAt,
  kindsAt,
  membersAt,
  nodesOf,
  type PathNode,
  sum,
} from "./path-node.js";
import { areMaps, type Role } from "./records.js";

/** Indexed by `Kind`. */
const KIND_NAMES = ["string", "number", "boolean", "null", "object", "array"] as const;

/** One path of a document. Its texts hold no control characters, so a terminal can show them. */
export interface OutlineRow {
  /** As the option `at` takes it. The root is `$`. */
  path: string;
  /** The end of `path`, after that of the row above: `.name`, `["odd key"]`, `[*]` or `.*`. */
  step: string;
  /** 0 for the first row. Each row comes straight before those inside it. */
  depth: number;
  kinds: (typeof KIND_NAMES)[number][];
  /** How many values `path` selects. */
  count: number;
  /** `path` may select more values than `count`, because some were not counted. */
  isPartial: boolean;
  /** The size of these values in the input, including their keys. */
  bytes: number;
  /** `bytes` as a part of all the input, from 0 to 1. */
  share: number;
  /** A scalar or a map's first key, as JSON that may be truncated; otherwise empty. */
  example: string;
  /** Some of what is inside has no row: it lies too deep, or the document has too many paths. */
  isCut: boolean;
}

const BARE_KEY = /^(?!\$$)[\p{L}_$@][\p{L}\p{M}\p{N}_$@-]*$/u;
const INDEX = /^(?:0|[1-9]\d*)$/;

/** The values that a path selects. */
interface Selection {
  step: string;
  role: Role;
  /** The nodes whose contents get rows below this one. */
  own: PathNode[];
  /**
   * Other nodes that the path selects, because `[*]` also matches the members of an object at the same path.
   * They are counted, but their contents already have rows under their keys.
   */
  shared: PathNode[];
  isPartial: boolean;
}

const isCut = (node: PathNode): boolean => node.lacksItems || node.lacksMembers;

function selectEvery({ own, shared, isPartial }: Selection, isFolded: boolean): Selection {
  const items = itemsAt(own);
  const hasItems = countAt(items) > 0;
  return {
    step: hasItems ? "[*]" : ".*",
    role: hasItems ? "item" : "member",
    own: isFolded ? childrenAt(own) : items,
    shared: childrenAt(shared).concat(isFolded ? [] : membersAt(own)),
    isPartial: isPartial || own.some(isCut) || shared.some(isCut),
  };
}

function selectKey({ own, shared, isPartial }: Selection, key: string): Selection {
  const valuesIn = (nodes: PathNode[]) =>
    nodesOf(nodes.flatMap((node) => node.fields?.get(key) ?? []).sort((one, other) => one.order - other.order));
  const hidesKey = (node: PathNode): boolean =>
    node.members !== null ||
    (node.fields?.get(key)?.isPartial ?? node.lacksMembers) ||
    // A key such as "0" also selects that item of an array, and items are not counted by index.
    (INDEX.test(key) && (node.items !== null || node.lacksItems));
  return {
    step: BARE_KEY.test(key) ? `.${key}` : `[${quoteText(key)}]`,
    role: "field",
    own: valuesIn(own),
    shared: valuesIn(shared),
    isPartial: isPartial || own.some(hidesKey) || shared.some(hidesKey),
  };
}

/** A match of `..a` is not searched for another `a`, but a longer path such as `..a.b` does search it. */
function mayNestMatches(roots: PathNode[], rootPath: string): boolean {
  const segments = parsePath(rootPath);
  if (!segments.includes(DEEP)) return false;
  const last = segments.at(-1);
  if (typeof last !== "string" || INDEX.test(last)) return true;
  const mayHold = (node: PathNode): boolean =>
    node.fields?.has(last) || node.members !== null || isCut(node) || childrenAt([node]).some(mayHold);
  return roots.some(mayHold);
}

/**
 * The rows for the values at `roots`, whose path is `rootPath`. `read` is the offset in the current input, and `total`
 * adds the bytes of earlier inputs.
 */
export function outlineOf(roots: PathNode[], rootPath: string, read: number, total: number): Generator<OutlineRow> {
  const rootStep = /^[$.]?$/.test(rootPath) ? "$" : rootPath;
  const hasNestedMatches = mayNestMatches(roots, rootStep);

  function* rowsFor(selection: Selection, above: string, depth: number): Generator<OutlineRow> {
    const { step, role, own, shared } = selection;
    if (countAt(own) === 0) return;
    const nodes = own.concat(shared);
    const path = above === "$" ? step.replace(/^\./, "") : above + step;
    const bytes = sum(nodes, (node) => node.stats.bytes + (node.isOpen ? read - node.start : 0));
    const byKey = fieldsAt(own);
    const keys = [...byKey.keys()];
    const sharesIndexes = countAt(itemsAt(own)) > 0 && keys.some((key) => INDEX.test(key));
    const isFolded = sharesIndexes || areMaps(own, byKey, role);
    yield {
      path,
      step,
      depth,
      kinds: kindsAt(nodes).map((kind) => KIND_NAMES[kind as Exclude<Kind, Kind.Other>]),
      count: countAt(nodes),
      isPartial: selection.isPartial || (hasNestedMatches && depth > 0),
      bytes,
      share: bytes / total,
      example: (isFolded && mapExample(own, keys)) || scalarExample(own),
      isCut: own.some(isCut),
    };
    if (!isFolded) for (const key of keys) yield* rowsFor(selectKey(selection, key), path, depth + 1);
    yield* rowsFor(selectEvery(selection, isFolded), path, depth + 1);
  }

  return rowsFor({ step: rootStep, role: "document", own: roots, shared: [], isPartial: false }, "", 0);
}

function mapExample(nodes: PathNode[], keys: string[]): string {
  const key = nodes.find((node) => node.keyExample)?.keyExample ?? (keys.length > 0 && exampleOfText(keys[0]));
  return key ? `{${key}: …}` : "";
}

const scalarExample = (nodes: PathNode[]): string =>
  nodes.map((node) => node.stats).reduce((best, other) => (other.exampleRank > best.exampleRank ? other : best))
    .example;
