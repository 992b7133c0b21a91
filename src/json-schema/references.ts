// Decides which nodes are written once and referred to by `$ref`. That is known only after they have been met, so a
// shape is converted twice: the first pass finds them, and the second writes them.
import type { Scope } from "../model/scope.js";
import { getOrCreate, isStackOverflow } from "../objects.js";
import { rejectEndlessShape } from "../shape/recursion.js";
import type { Resolved } from "../shape/resolved.js";
import type { JsonSchema } from "./keywords.js";

/** A shape of more nodes than this is not repeated. Repeats inside repeats would grow exponentially. */
const MAX_REPEATED_NODES = 100;

/** What is known about one node in one scope. */
interface Use {
  /** Its key among the definitions, if it is referred to. The root's is empty. */
  name: string | undefined;
  /** The size of its subtree. It is `Infinity` during its conversion, so that recursion produces a `$ref`. */
  size: number;
}

export class References {
  private readonly uses = new Map<Scope, Map<Resolved, Use>>();
  private readonly definitions = new Map<string, JsonSchema>();
  private readonly written = new Set<Use>();
  private readonly open: Use[] = [];
  private nodeCount = 0;
  private nameCount = 0;

  constructor(private readonly keyword: "$defs" | "definitions") {}

  /** The whole schema, with its definitions. */
  collect(convertRoot: () => JsonSchema): JsonSchema {
    try {
      convertRoot();
    } catch (error) {
      // An `s.lazy` that makes a new shape each time never leads back to a node that has been met.
      if (isStackOverflow(error)) rejectEndlessShape();
      throw error;
    }
    this.written.clear();
    const root = convertRoot();
    return this.definitions.size === 0 ? root : { ...root, [this.keyword]: Object.fromEntries(this.definitions) };
  }

  /** What `convert` gives for a node, or a reference to that. */
  schemaFor(shape: Resolved, scope: Scope, convert: () => JsonSchema): JsonSchema {
    const { open, written } = this;
    const inScope = getOrCreate(this.uses, scope, () => new Map());
    const use = getOrCreate(inScope, shape, (): Use => ({ name: undefined, size: 0 }));
    const start = this.nodeCount++;
    if (written.has(use) && (use.name !== undefined || use.size > MAX_REPEATED_NODES)) {
      return { $ref: this.referenceTo(use) };
    }
    open.push(use);
    written.add(use);
    use.size = Infinity;
    const schema = convert();
    use.size = this.nodeCount - start;
    open.pop();
    if (!use.name) return schema;
    this.definitions.set(use.name, schema);
    return { $ref: this.referenceTo(use) };
  }

  /** The reference to a node; by default, the one that is being converted. */
  referenceTo(use = this.open[this.open.length - 1]): string {
    use.name ??= use === this.open[0] ? "" : `shape${++this.nameCount}`;
    return use.name === "" ? "#" : `#/${this.keyword}/${use.name}`;
  }
}
