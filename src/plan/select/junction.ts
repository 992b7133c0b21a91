// The way to the values of several paths, for as long as more than one of them passes through a container. Each
// path's own route still decides what it selects and reports what it misses, so this only merges their answers.
import { SKIP } from "../../handlers/skipping.js";
import { scalarBranch } from "../../model/branches.js";
import { type Branch, type Container, type Context, Frame, Kind, Node, Storage } from "../../model/model.js";
import { INVALID, MISSING } from "../../model/no-value.js";
import type { Scope } from "../../model/scope.js";
import { getOrCreate } from "../../objects.js";
import { envelopeNodeFor, throughWrapper } from "../envelope-steps.js";
import { InterposedHandler, interpose, type Route } from "../routes.js";

/** Routes that lead to one value, each with its level there. */
type Legs = readonly (readonly [route: Route, level: number])[];

export class Junctions {
  /** How many items were streamed out of the container that closed last. */
  omitted: number | undefined = undefined;
  private readonly made = new Map<Scope, Map<Node, Map<string, Node>>>();

  constructor(private readonly routes: readonly Route[]) {}

  /** The node for a value on these routes. `outer` would otherwise read it. */
  node(legs: Legs, outer: Node, scope: Scope): Node {
    if (legs.length === 1) return legs[0][0].node(legs[0][1], outer, scope);
    const byOuter = getOrCreate(this.made, scope, () => new Map());
    const byLegs = getOrCreate(byOuter, outer, () => new Map());
    const id = legs.map(([route, level]) => `${this.routes.indexOf(route)}:${level}`).join();
    return getOrCreate(byLegs, id, () => this.merge(legs, outer, scope));
  }

  private merge(legs: Legs, outer: Node, scope: Scope): Node {
    const alone = legs.map(([route, level]) => route.node(level, SKIP, scope));
    const branches = outer.branches.map((branch, kind: Kind): Branch | undefined => {
      if (kind !== Kind.Object && kind !== Kind.Array) {
        const strict = alone.filter((node) => node.branches[kind] !== SKIP.branches[kind]);
        if (strict.length === 0) return branch;
        // A route that needs a container here reports the scalar.
        return scalarBranch((scalar, context) =>
          strict.some((node) => context.readScalar(node, kind, scalar) === INVALID)
            ? INVALID
            : context.readScalar(outer, kind, scalar),
        );
      }
      if (branch?.kind === "detour")
        return throughWrapper(branch.detour, this, (inner) => this.node(legs, inner, scope));
      if (branch?.kind !== "container") return branch;
      const guides = alone.map((node) => (kind === Kind.Object ? node.objectContainer : node.arrayContainer));
      const handlerFor = (inner: Container) => new JunctionHandler(this, legs, guides as Container[], inner, scope);
      return interpose(branch, legs[0][0].keys, handlerFor);
    });
    return new Node(outer.expected, branches);
  }
}

class JunctionHandler extends InterposedHandler {
  constructor(
    private readonly junctions: Junctions,
    private readonly legs: Legs,
    /** By leg, the container that its route would have here on its own. */
    private readonly containers: readonly Container[],
    inner: Container,
    private readonly scope: Scope,
  ) {
    super(inner);
  }

  override member(frame: Frame, context: Context): Node {
    return this.step(frame, frame.currentKey.wire, context);
  }

  override element(frame: Frame, context: Context): Node {
    return this.step(frame, frame.count, context);
  }

  private step(frame: Frame, step: string | number, context: Context): Node {
    const going: [Route, number][] = [];
    let isSelected = false;
    for (const [index, [route, level]] of this.legs.entries()) {
      const own = this.frameOf(index, frame);
      const { handler } = own.container;
      const node = typeof step === "string" ? handler.member(own, context) : handler.element(own, context);
      if (frame.storage >= Storage.SkippedArray) return SKIP;
      isSelected ||= route.selects(level, step);
      if (node !== SKIP) going.push([route, route.below(level, step)]);
    }
    const { handler } = this.inner;
    if (!isSelected) return typeof step === "string" ? handler.member(frame, context) : handler.element(frame, context);
    // A repeated key, of which the first wins.
    if (going.length === 0) return SKIP;
    // No path lies inside another, so a match has no other route.
    const isMatch = going[0][1] === going[0][0].segments.length;
    const outer = envelopeNodeFor(this.inner, frame, step, isMatch, context);
    return this.junctions.node(going, outer, this.scope.meet(step));
  }

  /** Each route's handler keeps its notes in a frame of its own, which mirrors the real one. */
  private frameOf(index: number, frame: Frame): Frame {
    const notes = frame.openNotes();
    notes.routeFrames ??= this.containers.map((container) => new Frame(frame.parent, container));
    const own = notes.routeFrames[index];
    own.storage = frame.storage;
    own.count = frame.count;
    own.currentKey = frame.currentKey;
    return own;
  }

  override complete(frame: Frame, context: Context): unknown {
    for (const [index, { handler }] of this.containers.entries()) {
      if (handler.complete(this.frameOf(index, frame), context) !== INVALID) continue;
      frame.slots.fill(MISSING);
      return INVALID;
    }
    this.junctions.omitted = frame.notes?.omitted;
    return this.inner.handler.complete(frame, context);
  }
}
