// Compiles the path of `at` into nodes. Each level of the path decorates the `outer` node, which would otherwise read
// the value there: the envelope's node, or `SKIP`.
//
// A level is the number of segments matched so far. Below a ".." several such counts can be active at once, as in an
// NFA. The level is then the path's length plus a bit mask of the active counts.

import { type DecodeError, type Fault, listValues, quote } from "../errors.js";
import { admitUnstoredKey, countLongKey } from "../handlers/key-policy.js";
import type { KeyCache } from "../handlers/key-table.js";
import { describeFound } from "../handlers/scalars.js";
import { NO_TABLE, SKIP, SKIPPED_OBJECT, SkippingHandler } from "../handlers/skipping.js";
import { containerBranch, scalarBranch } from "../model/branches.js";
import {
  type Branch,
  Container,
  type ContainerBranch,
  type Context,
  type Frame,
  type Handler,
  type Key,
  Kind,
  Node,
  type Plan,
  Storage,
} from "../model/model.js";
import { type INVALID, MISSING, SKIPPED } from "../model/no-value.js";
import { ANY_KEY, type Scope } from "../model/scope.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import type { Wording } from "../options/wording.js";
import { DEEP, EVERY, isWildcard, type Segment, selects } from "../path/parse.js";

/** How many keys a "not found" error records. It is one more than the message shows, to tell that there were more. */
const MAX_LISTED = 11;

export class Route {
  /** The index of the first wildcard. The segments before it must exist in the document. */
  readonly firstWildcard: number;
  /** From this level on, any key or item may lead to a match. */
  readonly firstDeep: number;
  readonly hasWildcard: boolean;
  /** The path names a key after a wildcard, where a wrong spelling would just match nothing. */
  readonly mayBeMisspelt: boolean;
  /** A part of the path that is missing or `null` just means that there are no matches. */
  readonly mayBeEmpty: boolean;
  /** For messages: what a wildcard selects in. */
  protected wanted = "an array or an object";
  private readonly made = new Map<Scope, Map<Node, Node[]>>();

  constructor(
    readonly segments: Segment[],
    readonly settings: Settings,
    readonly keys: KeyCache,
    /** Gives the node that reads a match. */
    readonly matchIn: (scope: Scope) => Node,
  ) {
    this.firstWildcard = [...segments, EVERY].findIndex(isWildcard);
    this.firstDeep = [...segments, DEEP].indexOf(DEEP);
    this.hasWildcard = this.firstWildcard < segments.length;
    this.mayBeMisspelt =
      settings.convert !== null && segments.slice(this.firstWildcard).some((segment) => typeof segment === "string");
    this.mayBeEmpty = settings.ifAbsent === "empty";
  }

  /** Makes a plan in which this route reads the matches and `outer` reads everything else. */
  plan(outer: Node, scope: Scope): Plan {
    return this.planWith(this.node(0, outer, scope));
  }

  planWith(root: Node): Plan {
    return {
      settings: this.settings,
      root,
      hasWildcard: this.hasWildcard,
      readEmpty: null,
      spare: null,
      drivers: undefined,
    };
  }

  /** The node for a value that the first `level` segments select. */
  node(level: number, outer: Node, scope: Scope): Node {
    const byOuter = getOrCreate(this.made, scope, () => new Map());
    const byLevel = getOrCreate(byOuter, outer, () => []);
    byLevel[level] ??= level === this.segments.length ? this.matchIn(scope) : this.decorate(level, outer, scope);
    return byLevel[level];
  }

  selects(level: number, step: string | number): boolean {
    return level >= this.firstDeep || selects(this.segments[level], step);
  }

  /** The level below a step that the segment at this level selects. */
  below(level: number, step: string | number): number {
    if (level < this.firstDeep) return level + 1;
    const { segments } = this;
    const { length } = segments;
    const mask = level > length ? level - length : 1 << level;
    let next = 0;
    for (let count = this.firstDeep; count < length; count++) {
      if ((mask & (1 << count)) === 0) continue;
      const sought = segments[count] === DEEP ? count + 1 : count;
      if (sought > count) next |= 1 << count;
      if (selects(segments[sought], step)) next |= 2 << sought;
    }
    // A match is not searched for more.
    return next >> length ? length : length + next;
  }

  /** The advice for a part of the path that is missing or `null`. */
  adviseOnAbsence(): string {
    const { setAtStart, setting } = this.settings.wording;
    return `${setAtStart} ${setting("ifAbsent", "empty")} if that means no ${this.hasWildcard ? "items" : "value"}.`;
  }

  /**
   * Under `duplicateKeys: "last"` a later duplicate may still supply the path, so the error is deferred to the
   * document's end.
   */
  reportIssue(level: number, fault: Fault, context: Context): typeof INVALID | typeof SKIPPED {
    if (level === 0 || !context.collects || context.settings.duplicateKeys !== "last")
      return context.reportIssue(fault);
    context.document.absences ??= new Map();
    context.document.absences.set(this, context.errorFor(fault));
    return SKIPPED;
  }

  /** Records the error for a key that would match only after conversion. `false` records that the path did match. */
  noteSpelling(error: DecodeError | false, context: Context): void {
    context.misspellings ??= new Map();
    context.misspellings.set(this, error);
  }

  notFound(level: number, found: string, advice?: string): Fault {
    const segment = this.segments[level];
    let sought = typeof segment === "string" ? `the key ${quote(segment)}` : `the item ${segment}`;
    if (isWildcard(segment)) sought = this.wanted;
    return { code: "NOT_FOUND", problem: `Expected ${sought}, found ${found}`, advice };
  }

  private decorate(level: number, outer: Node, scope: Scope): Node {
    const branches = SKIP.branches.map((_, kind: Kind): Branch | undefined => {
      const branch = outer.branches[kind];
      if (kind !== Kind.Object && kind !== Kind.Array) {
        if (level > this.firstWildcard) return branch;
        // Strip the branch's operation: its `Skip` shortcut would make the loop skip every other kind of scalar too.
        if (kind === Kind.Null && this.mayBeEmpty)
          return branch?.kind === "scalar" ? scalarBranch(branch.read) : branch;
        return scalarBranch((scalar, context) => {
          const advice = kind === Kind.Null ? this.adviseOnAbsence() : undefined;
          return this.reportIssue(level, this.notFound(level, describeFound(kind, scalar), advice), context);
        });
      }
      return branch && this.decorateBranch(level, branch, scope);
    });
    return new Node(outer.expected, branches, {}, outer.skipped);
  }

  /** Decorates the branch of an object or an array. */
  protected decorateBranch(level: number, branch: Branch, scope: Scope): Branch {
    return interpose(branch as ContainerBranch, this.keys, (inner) => this.handlerFor(level, inner, scope));
  }

  protected handlerFor(level: number, inner: Container, scope: Scope): RouteHandler {
    return new RouteHandler(this, level, inner, scope);
  }
}

/** Puts a handler in front of a container's own. It sees every key or index, and chooses which to delegate. */
export function interpose(branch: ContainerBranch, keys: KeyCache, handlerFor: (inner: Container) => Handler): Branch {
  let inner = branch.container;
  // A skipped object has no key table. Give it one, since the same keys recur in every record.
  if (inner === SKIPPED_OBJECT) {
    inner = keys.container(Storage.CustomObject, inner.handler, { converts: false, seesEveryKey: true });
  }
  const storage = inner.storage & Storage.IsObject ? Storage.CustomObject : Storage.CustomArray;
  const container = new Container(storage, handlerFor(inner), NO_TABLE);
  container.blank = inner.blank;
  return containerBranch(container);
}

/** The base class of the handlers for `interpose`. It delegates to the inner container's handler. */
export class InterposedHandler extends SkippingHandler {
  constructor(readonly inner: Container) {
    super();
  }

  override open(frame: Frame, context: Context): void {
    frame.keyTable = this.inner.keyTable;
    if (frame.storage === Storage.CustomObject) frame.currentKey = frame.keyTable.beforeFirst;
    this.inner.handler.open(frame, context);
  }

  override add(frame: Frame, value: unknown, context: Context): void {
    this.inner.handler.add(frame, value, context);
  }

  override preview(frame: Frame, child: unknown): unknown {
    return this.inner.handler.preview(frame, child);
  }
}

export class RouteHandler extends InterposedHandler {
  private readonly segment: Segment;
  /** The index of the segment that keys here are compared with, to detect a misspelt path. */
  private readonly spellingLevel: number;
  private readonly isRequired: boolean;
  private readonly childScope: Scope;
  /** Caches the keys that are not another spelling of that segment. */
  private readonly unrelatedKeys = new WeakSet<Key>();
  private lastOuter: Node | null = null;
  private lastLevel = 0;
  private lastNode: Node = SKIP;

  constructor(
    protected readonly route: Route,
    private readonly level: number,
    inner: Container,
    private readonly scope: Scope,
  ) {
    super(inner);
    this.segment = level < route.firstDeep ? route.segments[level] : EVERY;
    this.spellingLevel = level < route.firstDeep ? level : route.segments.length - 1;
    this.isRequired = level < route.firstWildcard;
    this.childScope = scope.below(ANY_KEY);
  }

  override member(frame: Frame, context: Context): Node {
    const { wire } = frame.currentKey;
    closeMatchRange(frame, context);
    if (!selects(this.segment, wire)) {
      if (this.isRequired) listKey(frame);
      if (!frame.notes?.isFound) this.checkSpelling(frame, context);
      return this.inner.handler.member(frame, context);
    }
    if (context.settings.duplicateKeys !== "last") {
      if (!admitUnstoredKey(frame, context)) return SKIP;
    } else if (context.collects) openMatchRange(frame, context.results.length, context);
    const next = this.route.below(this.level, wire);
    if (this.spellingLevel !== this.level) this.checkSpelling(frame, context);
    return this.follow(frame, wire, next, context);
  }

  private checkSpelling(frame: Frame, context: Context): void {
    const { route, spellingLevel, scope, unrelatedKeys } = this;
    const segment = route.segments[spellingLevel];
    const { currentKey } = frame;
    if (typeof segment !== "string" || segment === currentKey.wire || scope.convert === null) return;
    if ((!this.isRequired && context.misspellings?.has(route)) || unrelatedKeys.has(currentKey)) return;
    if (!scope.mayStandFor(currentKey.wire, segment)) {
      if (currentKey.isCached) unrelatedKeys.add(currentKey);
    } else if (this.isRequired) frame.openNotes().misspeltKey = currentKey.wire;
    else {
      const advice = adviseSpelling(currentKey.wire, context.settings.wording);
      route.noteSpelling(context.errorFor(route.notFound(spellingLevel, quote(currentKey.wire), advice)), context);
    }
  }

  override element(frame: Frame, context: Context): Node {
    const { count } = frame;
    if (!selects(this.segment, count)) return this.inner.handler.element(frame, context);
    return this.follow(frame, count, this.route.below(this.level, count), context);
  }

  /** The node for a step on the path, which leads to the level `next`. `outer` would otherwise read its value. */
  protected follow(frame: Frame, step: string | number, next: number, context: Context, outer: Node = SKIP): Node {
    if (frame.storage >= Storage.SkippedArray) return SKIP;
    if (this.isRequired) {
      frame.openNotes().isFound = true;
      context.document.absences?.delete(this.route);
    } else if (next === this.route.segments.length && this.route.mayBeMisspelt) this.route.noteSpelling(false, context);
    if (this.scope.tellsApart) return this.route.node(next, outer, this.scope.meet(step));
    if (outer !== this.lastOuter || next !== this.lastLevel) {
      this.lastNode = this.route.node(next, outer, this.childScope);
      this.lastLevel = next;
      this.lastOuter = outer;
    }
    return this.lastNode;
  }

  override complete(frame: Frame, context: Context): unknown {
    const { route, segment } = this;
    const misspeltKey = frame.notes?.misspeltKey;
    // `ifAbsent` does not cover a misspelt key or the wrong kind of container: those are mistakes in the path.
    const isAbsent = misspeltKey === undefined && (frame.storage & Storage.IsObject || !Number.isNaN(Number(segment)));
    const isFound = !this.isRequired || frame.notes?.isFound || (isAbsent && route.mayBeEmpty);
    const absence = (this.level === 0 && context.document.absences?.get(route)) || null;
    if (isFound && absence === null) return this.inner.handler.complete(frame, context);
    frame.slots.fill(MISSING);
    if (isFound && absence !== null) return context.reportError(absence);
    let advice = adviseSpelling(misspeltKey, context.settings.wording);
    if (isAbsent) advice += ` ${route.adviseOnAbsence()}`;
    return route.reportIssue(this.level, route.notFound(this.level, describeContents(frame), advice), context);
  }
}

/** Notes the first keys of an object, for `describeContents`. */
export function listKey(frame: Frame): void {
  if (frame.count >= MAX_LISTED) return;
  const notes = frame.openNotes();
  notes.listed ??= [];
  notes.listed.push(frame.currentKey.wire);
}

export function describeContents({ storage, count, notes }: Frame): string {
  if ((storage & Storage.IsObject) === 0) return `an array of length ${count}`;
  return notes?.listed ? `an object with ${listValues(notes.listed)}` : "an empty object";
}

function adviseSpelling(wire: string | undefined, wording: Wording): string {
  return `${wording.subject("at")} names keys as the document spells them${wire === undefined ? "" : `: write ${quote(wire)}`}.`;
}

/**
 * Tracks the results under a key on the path. If the key repeats, the last one wins and the earlier results are
 * retracted.
 */
function openMatchRange(frame: Frame, from: number, context: Context): void {
  countLongKey(frame, context);
  const notes = frame.openNotes();
  notes.matchRanges ??= new Map();
  const earlier = notes.matchRanges.get(frame.currentKey.wire);
  if (earlier) context.results.retract(...earlier);
  else if (notes.matchRanges.size >= context.settings.limits.objectKeys) context.exceed("objectKeys");
  notes.openRange = [from, from];
  notes.matchRanges.set(frame.currentKey.wire, notes.openRange);
}

function closeMatchRange({ notes }: Frame, context: Context): void {
  if (notes?.openRange === undefined) return;
  notes.openRange[1] = context.results.length;
  notes.openRange = undefined;
}
