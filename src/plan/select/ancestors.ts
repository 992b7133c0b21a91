// The way to the values that `with` names. It decorates the nodes of the routes and of the envelope, and hides nothing
// from them: a value that they want too is read twice.
import { detourNode } from "../../handlers/combinators.js";
import { allowsRepeat } from "../../handlers/key-policy.js";
import type { KeyCache } from "../../handlers/key-table.js";
import { SKIP } from "../../handlers/skipping.js";
import { detourBranch, opaqueWrapper } from "../../model/branches.js";
import {
  type AncestorPath,
  type AncestorValues,
  type Branch,
  type Container,
  type Context,
  DetourKind,
  type Frame,
  Node,
  Storage,
} from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import type { Scope } from "../../model/scope.js";
import { getOrCreate } from "../../objects.js";
import { PathTrie } from "../../path/trie.js";
import { InterposedHandler, interpose } from "../routes.js";

export interface AncestorSource extends AncestorPath {
  /** Gives the node that reads the value. */
  nodeIn(scope: Scope): Node;
}

type Trie = PathTrie<AncestorSource>;

const valuesIn = (context: Context): AncestorValues => context.ancestors as AncestorValues;

export class AncestorRoutes {
  private readonly made = new Map<Trie, Map<Scope, WeakMap<Node, Node>>>();

  constructor(
    private readonly keys: KeyCache,
    /** The nodes are for the first of two readings of a value, inside which there can be no other. */
    private readonly isFirstReading = false,
  ) {}

  /** The node for a value on the trie's paths. `outer` would otherwise read it. */
  node(trie: Trie, outer: Node, scope: Scope): Node {
    const byScope = getOrCreate(this.made, trie, () => new Map());
    const byOuter = getOrCreate(byScope, scope, () => new WeakMap());
    return getOrCreate(byOuter, outer, () => this.decorate(trie, outer, scope));
  }

  private decorate(trie: Trie, outer: Node, scope: Scope): Node {
    if (trie.ending.length > 0) {
      return this.isFirstReading ? valueNode(trie.ending[0], scope) : this.readFirst(trie, outer, scope);
    }
    const branches = outer.branches.map((branch, kind): Branch | undefined => {
      if (branch?.kind === "container") {
        return interpose(branch, this.keys, (inner) => new AncestorHandler(this, trie, inner, scope));
      }
      if (branch?.kind !== "detour") return branch;
      const { detour } = branch;
      if (detour.kind !== DetourKind.Wrap || detour.wrapper.operation.kind === "fallback") {
        return this.readFirst(trie, outer, scope).branches[kind];
      }
      return detourBranch({ ...detour, innerNode: this.node(trie, detour.innerNode, scope) });
    });
    return new Node(outer.expected, branches, outer.advice, outer.skipped);
  }

  /** Reads a value once for each path whose ancestor is outside it, and then with `outer`, for the ancestors in it. */
  private readFirst({ paths, depth }: Trie, outer: Node, scope: Scope): Node {
    const inside = paths.filter((path) => path.depth >= depth);
    const outside = paths.filter((path) => path.depth < depth);
    const last = inside.length === 0 ? outer : this.node(new PathTrie(inside, depth), outer, scope);
    const routes = new AncestorRoutes(this.keys, true);
    return outside.reduceRight((secondNode, path) => {
      const firstNode = routes.node(new PathTrie([path], depth), SKIP, scope);
      return detourNode({ kind: DetourKind.Reread, firstNode, secondNode });
    }, last);
  }
}

function valueNode(source: AncestorSource, scope: Scope): Node {
  const wrapper = opaqueWrapper((value, context) => {
    valuesIn(context).found(source, value);
    return SKIPPED;
  });
  return detourNode({ kind: DetourKind.Wrap, wrapper, innerNode: source.nodeIn(scope) });
}

class AncestorHandler extends InterposedHandler {
  /** The paths for which this container is the ancestor. */
  private readonly owned: readonly AncestorSource[];

  constructor(
    private readonly routes: AncestorRoutes,
    private readonly trie: Trie,
    inner: Container,
    private readonly scope: Scope,
  ) {
    super(inner);
    this.owned = trie.paths.filter(({ depth }) => depth === trie.depth);
  }

  override open(frame: Frame, context: Context): void {
    for (const path of this.owned) valuesIn(context).open(path);
    super.open(frame, context);
  }

  override member(frame: Frame, context: Context): Node {
    this.pass(false, context);
    return this.follow(frame, frame.currentKey.wire, this.inner.handler.member(frame, context), context);
  }

  override element(frame: Frame, context: Context): Node {
    this.pass(false, context);
    return this.follow(frame, frame.count, this.inner.handler.element(frame, context), context);
  }

  override complete(frame: Frame, context: Context): unknown {
    this.pass(true, context);
    return this.inner.handler.complete(frame, context);
  }

  private pass(isLast: boolean, context: Context): void {
    for (const path of this.owned) valuesIn(context).pass(path, isLast);
  }

  private follow(frame: Frame, step: string | number, outer: Node, context: Context): Node {
    const below = this.trie.below(step);
    if (below === null || frame.storage >= Storage.SkippedArray) return outer;
    const isInAncestor = ({ depth }: AncestorSource): boolean => depth < below.depth;
    if (!below.paths.some(isInAncestor)) {
      // The route has passed over a repeated key, so there are no items here.
      if (outer === SKIP) return outer;
    } else if (typeof step === "string" && !admitKey(frame, step, context)) return SKIP;
    for (const path of below.paths) if (isInAncestor(path)) valuesIn(context).seek(path);
    return this.routes.node(below, outer, this.scope.meet(step));
  }
}

/** Applies `duplicateKeys`. Returns whether to read the key's value. */
function admitKey(frame: Frame, wire: string, context: Context): boolean {
  if (context.settings.duplicateKeys === "last") return true;
  const notes = frame.openNotes();
  notes.ancestorKeys ??= new Set();
  if (notes.ancestorKeys.has(wire)) return allowsRepeat(wire, context);
  notes.ancestorKeys.add(wire);
  return true;
}
