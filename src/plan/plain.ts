import { ListHandler, MembersHandler } from "../handlers/collections.js";
import { withBranch } from "../handlers/combinators.js";
import type { Naming } from "../handlers/key-policy.js";
import { KeyCache } from "../handlers/key-table.js";
import { BOOLEAN, identity, NULL, plainNumber, STRING } from "../handlers/scalars.js";
import { NO_TABLE } from "../handlers/skipping.js";
import { containerBranch, detourBranch, scalarBranch } from "../model/branches.js";
import {
  Container,
  type ContainerOperation,
  DetourKind,
  type Handler,
  Kind,
  Node,
  type NodeForStep,
  Storage,
} from "../model/model.js";
import { ANY_ITEM, ANY_KEY, perChild, type Scope } from "../model/scope.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { rejectEndlessShape } from "../shape/recursion.js";

/**
 * Who receives the plain data. "data": the result, whose keys may become tokens. "named": a schema or a record, whose
 * keys stay strings. "shown": the function of `s.choose`, for which key collisions are also allowed.
 */
type Use = "data" | "named" | "shown";

const OTHER = /* @__PURE__ */ scalarBranch(identity, { kind: "keepInstance" });

/** More than any finite shape has; `s.lazy(() => makeShape())` would go on for ever. */
const MAX_NODES = 100_000;

/** Makes the nodes for plain data. What is inside a container is compiled later, from a queue, so it may be cyclic. */
export class PlainCompiler {
  readonly keys = new KeyCache();
  private readonly plains = new Map<Scope, Partial<Record<Use, Node>>>();
  private queue: (() => void)[] | null = null;

  constructor(readonly settings: Settings) {}

  /** Runs `make`, and then every task that it deferred. */
  protected withQueue(make: () => Node): Node {
    if (this.queue !== null) return make();
    const queue: (() => void)[] = [];
    this.queue = queue;
    try {
      const node = make();
      for (let done = 0; done < queue.length; done++) {
        if (done > MAX_NODES) rejectEndlessShape();
        queue[done]();
      }
      return node;
    } catch (error) {
      this.plains.clear();
      throw error;
    } finally {
      this.queue = null;
    }
  }

  protected defer(task: () => void): void {
    this.queue?.push(task);
  }

  /** Queues the compilation of a container's children, once for each scope that `verbatim` gives them. */
  protected deferChildren(scope: Scope, make: (below: Scope) => Node): NodeForStep {
    for (const step of [ANY_KEY, ...scope.namedSteps]) this.defer(() => make(scope.below(step)));
    return perChild(scope, (below) => this.withQueue(() => make(below)));
  }

  protected plain(scope: Scope, use: Use): Node {
    const known = getOrCreate(this.plains, scope, () => Object.create(null));
    if (known[use] === undefined) {
      const children = this.plainChildren(scope, use);
      const naming = this.naming(scope, use);
      const members = new MembersHandler(naming, children);
      const object = containerBranch(
        this.objectContainer(Storage.Members, members, this.dictionaryOperation(naming), scope.convert !== null),
      );
      const array = containerBranch(this.list(scope, children));
      this.setItemNode(object.container, scope, children);
      object.container.isPlain = array.container.isPlain = true;
      const number = plainNumber(this.settings.numbers);
      const inner = new Node("any value", [STRING, number, BOOLEAN, NULL, object, array, OTHER]);
      const noted = detourBranch({ kind: DetourKind.Remember, innerNode: inner });
      known[use] = use === "shown" ? withBranch(withBranch(inner, Kind.Object, noted), Kind.Array, noted) : inner;
    }
    return known[use];
  }

  protected plainChildren(scope: Scope, use: Use): NodeForStep {
    return this.deferChildren(scope, (below) => this.plain(below, use));
  }

  naming(scope: Scope, use: Use): Naming {
    const { tokens, unknownKeys, keyCollisions } = this.settings;
    return {
      convert: scope.convert,
      tokens: use === "data" && !scope.isVerbatim ? tokens : undefined,
      unknownKeys,
      keyCollisions: use === "shown" ? "last" : keyCollisions,
    };
  }

  /** The operation of a `MembersHandler`. */
  protected dictionaryOperation({ convert, tokens }: Naming): ContainerOperation {
    const { duplicateKeys, keys } = this.settings;
    const needsPolicy =
      tokens !== undefined || duplicateKeys !== "last" || (convert !== null && typeof keys === "function");
    return needsPolicy ? { kind: "members" } : { kind: "dictionary", convert };
  }

  protected objectContainer(
    storage: Storage,
    handler: Handler,
    operation: ContainerOperation,
    converts: boolean,
  ): Container {
    const seesEveryKey = this.settings.duplicateKeys !== "last";
    return Object.assign(this.keys.container(storage, handler, { converts, seesEveryKey }), { operation });
  }

  /** Sets `container.item`, unless `verbatim` gives some members a different node. */
  protected setItemNode(container: Container, scope: Scope, nodeForStep: NodeForStep): void {
    if (!scope.tellsApart)
      this.defer(() => {
        container.item = nodeForStep(ANY_KEY);
      });
  }

  protected list(scope: Scope, nodeForStep: NodeForStep): Container {
    const storage = scope.tellsItemsApart ? Storage.CustomArray : Storage.ShortList;
    const container = new Container(storage, new ListHandler(nodeForStep), NO_TABLE);
    if (!scope.tellsItemsApart) container.operation = { kind: "list" };
    this.defer(() => {
      container.item = nodeForStep(ANY_ITEM);
    });
    return container;
  }
}
