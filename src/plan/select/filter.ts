// The nodes that test an item against `where` without building it. The kernel's twin is kernel/assembly/filter.ts.
import { detourNode } from "../../handlers/combinators.js";
import { admitUnstoredKey, countLongKey } from "../../handlers/key-policy.js";
import type { KeyCache } from "../../handlers/key-table.js";
import { NO_TABLE, SKIP, SkippingHandler } from "../../handlers/skipping.js";
import { bitsOf, bitsOfScalar, formsOf } from "../../handlers/where-values.js";
import { containerBranch, DROPS_TEXT, scalarBranch } from "../../model/branches.js";
import {
  Container,
  type Context,
  DetourKind,
  type FilterPath,
  type Frame,
  Kind,
  Node,
  Storage,
} from "../../model/model.js";
import { getOrCreate } from "../../objects.js";
import type { Condition } from "../../options/selections.js";
import { PathTrie } from "../../path/trie.js";

type Trie = PathTrie<FilterPath>;

/** Gives a function that puts the conditions in front of an item's node. */
export function compileFilter(conditions: readonly Condition[], keys: KeyCache): (innerNode: Node) => Node {
  const paths = new PathTrie(
    conditions.map(({ segments, values }, index): FilterPath => {
      return { segments, bit: 1 << index, values: new Set(values.flatMap(formsOf)) };
    }),
  );
  const probe = probeFor(paths, keys);
  return (innerNode) => detourNode({ kind: DetourKind.Filter, paths, allBits: bitsOf(paths.paths), probe, innerNode });
}

function probeFor(trie: Trie, keys: KeyCache): Node {
  const handler = new ProbeHandler(trie, keys);
  const branches = SKIP.branches.map((skipped, kind: Kind) => {
    if (kind !== Kind.Object && kind !== Kind.Array) {
      if (trie.ending.length === 0) return skipped;
      return scalarBranch((scalar) => bitsOfScalar(trie.ending, kind, scalar), DROPS_TEXT);
    }
    if (trie.ending.length === trie.paths.length) return skipped;
    return containerBranch(
      kind === Kind.Array
        ? new Container(Storage.CustomArray, handler, NO_TABLE)
        : keys.container(Storage.CustomObject, handler, { converts: false, seesEveryKey: true }),
    );
  });
  return new Node(SKIP.expected, branches);
}

/** By key, the bits that its value gave, so that a repeated key can take them back. An array has only one entry. */
type Found = Map<string, number>;

class ProbeHandler extends SkippingHandler {
  override readonly isProbe = true;
  private readonly nodes = new Map<Trie, Node>();

  constructor(
    private readonly trie: Trie,
    private readonly keys: KeyCache,
  ) {
    super();
  }

  private nodeFor(step: string | number): Node {
    const below = this.trie.below(step);
    return below === null ? SKIP : getOrCreate(this.nodes, below, () => probeFor(below, this.keys));
  }

  override member(frame: Frame, context: Context): Node {
    const { wire } = frame.currentKey;
    const node = this.nodeFor(wire);
    if (node === SKIP || (context.settings.duplicateKeys !== "last" && !admitUnstoredKey(frame, context))) return SKIP;
    (frame.target as Found | null)?.delete(wire);
    return node;
  }

  override element(frame: Frame): Node {
    return this.nodeFor(frame.count);
  }

  override add(frame: Frame, bits: unknown, context: Context): void {
    if (bits === 0) return;
    frame.target ??= new Map();
    const found = frame.target as Found;
    const key = frame.storage === Storage.CustomObject ? frame.currentKey.wire : "";
    if (frame.storage === Storage.CustomObject) {
      if (this.trie.others && found.size >= context.settings.limits.objectKeys) context.exceed("objectKeys");
      countLongKey(frame, context);
    }
    found.set(key, (found.get(key) ?? 0) | (bits as number));
  }

  override complete(frame: Frame): number {
    let all = 0;
    for (const bits of (frame.target as Found | null)?.values() ?? []) all |= bits;
    return all;
  }
}
