// What a stream adds to a route: an envelope that is built around the matches, and a path when none was given.

import { UsageError } from "../errors.js";
import { SKIP } from "../handlers/skipping.js";
import { detourBranch, opaqueWrapper } from "../model/branches.js";
import {
  type Branch,
  type Container,
  type Context,
  DetourKind,
  type Frame,
  type Node,
  type Plan,
  Rule,
  Storage,
} from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import type { Scope } from "../model/scope.js";
import { EVERY } from "../path/parse.js";
import type { Plans } from "./plan.js";
import { describeContents, listKey, Route, RouteHandler } from "./routes.js";

/** The plan for the calls that stream. */
export function streamPlanOf(plans: Plans): Plan {
  const { whole, route, outer, scope } = plans;
  const isDefault = whole.settings.at === undefined && whole.settings.format === "json";
  plans.each ??= isDefault || outer !== SKIP ? new StreamRoute(route, isDefault).plan(outer, scope) : whole;
  return plans.each;
}

class StreamRoute extends Route {
  /** How many items were streamed out of the container that closed last. */
  omitted: number | undefined = undefined;

  constructor(
    { segments, settings, keys, matchIn }: Route,
    /** The path is `[*]`, which nobody wrote. */
    private readonly isDefault: boolean,
  ) {
    super(isDefault ? [EVERY] : segments, settings, keys, matchIn);
    if (isDefault) this.wanted = "an array to stream";
  }

  protected override decorateBranch(level: number, branch: Branch, scope: Scope): Branch {
    if (branch.kind !== "detour") return super.decorateBranch(level, branch, scope);
    const { detour } = branch;
    if (detour.kind !== DetourKind.Wrap || detour.wrapper.operation.kind === "fallback") {
      throw new UsageError(
        'The option "envelope" cannot have s.fallback(), s.tagged(), s.choose() or s.raw() on the path of "at".',
      );
    }
    const { wrapper, innerNode } = detour;
    const finish = (value: unknown, context: Context): unknown => wrapper.finish(value, context, this.omitted);
    return detourBranch({
      kind: DetourKind.Wrap,
      wrapper: opaqueWrapper(finish, wrapper.preview),
      innerNode: this.node(level, innerNode, scope),
    });
  }

  protected override handlerFor(level: number, inner: Container, scope: Scope): RouteHandler {
    const isMisplaced = this.isDefault && inner.storage & Storage.IsObject;
    return new (isMisplaced ? NoArrayHandler : EnvelopeHandler)(this, level, inner, scope);
  }
}

/** Passes all but the matches on to the envelope's own handler. */
class EnvelopeHandler extends RouteHandler {
  declare protected readonly route: StreamRoute;

  protected override follow(frame: Frame, step: string | number, next: number, context: Context): Node {
    let outer = SKIP;
    const isMatch = next === this.route.segments.length;
    if (typeof step === "string") {
      const { rule } = frame.currentKey;
      if (!isMatch && (rule === Rule.Keep || rule === Rule.AwaitToken)) {
        // The envelope would take the note just made for a duplicate.
        const wasNoted = frame.notes?.wires?.delete(step);
        outer = this.inner.handler.member(frame, context);
        if (wasNoted) frame.notes?.wires?.add(step);
      }
    } else if (isMatch) {
      frame.openNotes().omitted++;
    } else outer = this.inner.handler.element(frame, context);
    return super.follow(frame, step, next, context, outer);
  }

  override add(frame: Frame, value: unknown, context: Context): void {
    this.inner.handler.add(frame, value, context);
  }

  override complete(frame: Frame, context: Context): unknown {
    this.route.omitted = frame.notes?.omitted;
    return super.complete(frame, context);
  }
}

/** The default path wants an array, so it selects nothing in an object. */
class NoArrayHandler extends EnvelopeHandler {
  override member(frame: Frame, context: Context): Node {
    listKey(frame);
    return this.inner.handler.member(frame, context);
  }

  override complete(frame: Frame, context: Context): unknown {
    const { option, set, setting } = context.settings.wording;
    const advice = `Name the array with ${option("at")}, as in "items[*]", or ${set} ${setting("format", "ndjson")} if each line is a document.`;
    frame.slots.fill(MISSING);
    return context.reportIssue(this.route.notFound(0, describeContents(frame), advice));
  }
}
