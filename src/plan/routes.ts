// The way to the values that `at` names. Each level of the path decorates the node that would otherwise read the
// value there: the envelope's, or one that skips.

import { type Fault, listValues, quote, UsageError } from "../errors.js";
import { countLongKey, meetUnkept } from "../handlers/key-policy.js";
import type { KeyCache } from "../handlers/key-table.js";
import { describeFound } from "../handlers/scalars.js";
import { NO_TABLE, SKIP, SKIPPED_OBJECT, SkippingHandler } from "../handlers/skipping.js";
import {
  type Branch,
  Container,
  type Context,
  type Frame,
  type Key,
  Kind,
  Node,
  Rule,
  Storage,
} from "../model/model.js";
import { MISSING, type REFUSED, SKIPPED } from "../model/no-value.js";
import { ANY_KEY, type Scope } from "../model/scope.js";
import type { Wording } from "../options/wording.js";
import { EVERY, type Segment, selects } from "../path/parse.js";

/** One more than a message lists, so that it can tell there are more. */
const MOST_LISTED = 11;

export class Route {
  /** Up to this level the path must be there. */
  private readonly firstWildcard: number;
  /** The path names a key after a wildcard, where a wrong spelling would just match nothing. */
  readonly mayBeMisspelt: boolean;
  /** How many items were streamed out of the container that closed last. */
  omitted: number | undefined = undefined;
  private readonly made = new Map<Scope, Map<Node, Node[]>>();

  constructor(
    readonly segments: Segment[],
    /** The path is the streams' `[*]`, which nobody wrote. */
    readonly isDefault: boolean,
    private readonly keys: KeyCache,
    private readonly matchIn: (scope: Scope) => Node,
  ) {
    this.firstWildcard = segments.includes(EVERY) ? segments.indexOf(EVERY) : segments.length;
    this.mayBeMisspelt = segments.slice(this.firstWildcard).some((segment) => typeof segment === "string");
  }

  /** The node for a value that the first `level` segments select. */
  node(level: number, outer: Node, scope: Scope): Node {
    const byOuter = this.made.get(scope) ?? new Map<Node, Node[]>();
    const byLevel = byOuter.get(outer) ?? [];
    if (byLevel[level] === undefined) {
      this.made.set(scope, byOuter.set(outer, byLevel));
      byLevel[level] = level === this.segments.length ? this.matchIn(scope) : this.decorate(level, outer, scope);
    }
    return byLevel[level];
  }

  /** Whether a container at this level is at fault if it lacks the next segment. */
  requires(level: number): boolean {
    return level < this.firstWildcard;
  }

  /** Where the last of a repeated key wins, the fault waits for the end of the document. */
  refuse(level: number, fault: Fault, context: Context): typeof REFUSED | typeof SKIPPED {
    if (level === 0 || context.collected === null || context.settings.duplicateKeys !== "last")
      return context.refuse(fault);
    context.absence = context.errorFor(fault);
    return SKIPPED;
  }

  notFound(level: number, found: string, advice?: string): Fault {
    const segment = this.segments[level];
    let sought = typeof segment === "string" ? `the key ${quote(segment)}` : `the item ${segment}`;
    if (segment === EVERY) sought = this.isDefault ? "an array to stream" : "an array or an object";
    return { code: "NOT_FOUND", problem: `Expected ${sought}, found ${found}`, advice };
  }

  private decorate(level: number, outer: Node, scope: Scope): Node {
    const branches = SKIP.branches.map((_, kind: Kind): Branch | undefined => {
      const branch = outer.branches[kind];
      if (kind !== Kind.Object && kind !== Kind.Array) {
        if (level > this.firstWildcard) return branch;
        return {
          read: (scalar, context) => this.refuse(level, this.notFound(level, describeFound(kind, scalar)), context),
        };
      }
      if (branch?.container) return { container: this.container(level, branch.container, scope) };
      if (branch?.detour === undefined) return undefined;
      if (branch.detour.kind !== "wrap" || branch.detour.wrapper.fallback) {
        throw new UsageError(
          'The option "envelope" cannot have s.fallback(), s.tagged(), s.choose() or s.raw() on the path of "at".',
        );
      }
      const { wrapper, inner } = branch.detour;
      const finish = (value: unknown, context: Context): unknown => wrapper.finish(value, context, this.omitted);
      return { detour: { kind: "wrap", wrapper: { ...wrapper, finish }, inner: this.node(level, inner, scope) } };
    });
    return new Node(outer.expected, branches);
  }

  private container(level: number, outer: Container, scope: Scope): Container {
    // A skipped object caches no keys, and these are met again in every record.
    const inner =
      outer === SKIPPED_OBJECT
        ? this.keys.container(Storage.CustomObject, outer.handler, { converts: false, watches: true })
        : outer;
    const storage = inner.storage & Storage.IsObject ? Storage.CustomObject : Storage.CustomArray;
    const container = new Container(storage, new RouteHandler(this, level, inner, scope), NO_TABLE);
    container.blank = inner.blank;
    return container;
  }
}

class RouteHandler extends SkippingHandler {
  private readonly segment: Segment;
  private readonly isLast: boolean;
  private readonly isRequired: boolean;
  /** The default path wants an array, so it selects nothing in an object. */
  private readonly isMisplaced: boolean;
  private readonly usual: Scope;
  /** Keys that are known not to be the segment in another spelling. */
  private readonly unlike = new WeakSet<Key>();
  private lastOuter: Node | null = null;
  private lastNode: Node = SKIP;

  constructor(
    private readonly route: Route,
    private readonly level: number,
    private readonly inner: Container,
    private readonly scope: Scope,
  ) {
    super();
    this.segment = route.segments[level];
    this.isLast = level + 1 === route.segments.length;
    this.isMisplaced = route.isDefault && (inner.storage & Storage.IsObject) !== 0;
    this.isRequired = this.isMisplaced || route.requires(level);
    this.usual = scope.below(ANY_KEY);
  }

  override open(frame: Frame, context: Context): void {
    frame.table = this.inner.table;
    if (frame.storage === Storage.CustomObject) frame.key = frame.table.start;
    this.inner.handler.open(frame, context);
  }

  override member(frame: Frame, context: Context): Node {
    const { wire, rule } = frame.key;
    closeYield(frame, context);
    if (this.isMisplaced || !selects(this.segment, wire)) {
      if (this.isRequired && frame.count < MOST_LISTED) {
        const notes = frame.note();
        notes.listed ??= [];
        notes.listed.push(wire);
      }
      if (this.isRequired ? !frame.notes?.isFound : context.misspelling === null) this.checkSpelling(frame, context);
      return this.inner.handler.member(frame, context);
    }
    if (context.settings.duplicateKeys !== "last") {
      if (!meetUnkept(frame, context)) return SKIP;
    } else if (context.collected !== null) openYield(frame, context.collected.length, context);
    const isKept = !this.isLast && (rule === Rule.Keep || rule === Rule.AwaitToken);
    // The envelope would take the note just made for a duplicate.
    const wasNoted = isKept && frame.notes?.wires?.delete(wire);
    const outer = isKept ? this.inner.handler.member(frame, context) : SKIP;
    if (wasNoted) frame.notes?.wires?.add(wire);
    return this.follow(frame, wire, outer, context);
  }

  private checkSpelling(frame: Frame, context: Context): void {
    const { segment, scope, unlike } = this;
    const { key } = frame;
    if (typeof segment !== "string" || scope.convert === null || unlike.has(key)) return;
    if (!scope.mayStandFor(key.wire, segment)) {
      if (key.isCached) unlike.add(key);
    } else if (this.isRequired) frame.note().respelt = key.wire;
    else {
      const advice = adviseSpelling(key.wire, context.settings.wording);
      context.misspelling = context.errorFor(this.route.notFound(this.level, quote(key.wire), advice));
    }
  }

  override element(frame: Frame, context: Context): Node {
    if (!selects(this.segment, frame.count)) return this.inner.handler.element(frame, context);
    if (!this.isLast) return this.follow(frame, frame.count, this.inner.handler.element(frame, context), context);
    const notes = frame.note();
    notes.omitted = (notes.omitted ?? 0) + 1;
    return this.follow(frame, frame.count, SKIP, context);
  }

  private follow(frame: Frame, step: string | number, outer: Node, context: Context): Node {
    if (frame.container.handler !== this) return SKIP;
    if (this.isRequired) {
      frame.note().isFound = true;
      context.absence = null;
    } else if (this.isLast && this.route.mayBeMisspelt) context.misspelling = false;
    if (this.scope.tellsApart) return this.route.node(this.level + 1, outer, this.scope.meet(step));
    if (outer !== this.lastOuter) {
      this.lastNode = this.route.node(this.level + 1, outer, this.usual);
      this.lastOuter = outer;
    }
    return this.lastNode;
  }

  override add(frame: Frame, value: unknown, context: Context): void {
    this.inner.handler.add(frame, value, context);
  }

  override close(frame: Frame, context: Context): unknown {
    const isFound = !this.isRequired || frame.notes?.isFound;
    const absence = this.level === 0 ? context.absence : null;
    this.route.omitted = frame.notes?.omitted;
    if (isFound && absence === null) return this.inner.handler.close(frame, context);
    frame.slots.fill(MISSING);
    if (isFound && absence !== null) return context.refuseWith(absence);
    const listed = frame.notes?.listed;
    let found = `an array of length ${frame.count}`;
    if (frame.storage & Storage.IsObject) found = listed ? `an object with ${listValues(listed)}` : "an empty object";
    const { wording } = context.settings;
    const advice = this.isMisplaced ? adviseArray(wording) : adviseSpelling(frame.notes?.respelt, wording);
    return this.route.refuse(this.level, this.route.notFound(this.level, found, advice), context);
  }

  override preview(frame: Frame, child: unknown): unknown {
    return this.inner.handler.preview(frame, child);
  }
}

function adviseArray({ option, set, setting }: Wording): string {
  return `Name the array with ${option("at")}, as in "items[*]", or ${set} ${setting("format", "ndjson")} if each line is a document.`;
}

function adviseSpelling(wire: string | undefined, wording: Wording): string {
  return `${wording.subject("at")} names keys as the document spells them${wire === undefined ? "" : `: write ${quote(wire)}`}.`;
}

/** When a key on the path comes again, the last one wins, so what the first gave is taken back. */
function openYield(frame: Frame, from: number, context: Context): void {
  countLongKey(frame, context);
  const notes = frame.note();
  notes.yields ??= new Map();
  const earlier = notes.yields.get(frame.key.wire);
  if (earlier) context.retract(...earlier);
  else if (notes.yields.size >= context.settings.limits.objectKeys) context.exceed("objectKeys");
  notes.yielding = [from, from];
  notes.yields.set(frame.key.wire, notes.yielding);
}

function closeYield({ notes }: Frame, context: Context): void {
  if (notes?.yielding === undefined) return;
  notes.yielding[1] = (context.collected as unknown[]).length;
  notes.yielding = undefined;
}
