// What a stream adds to a route: an envelope that is built around the matches, and a path when none was given.

import { SKIP } from "../handlers/skipping.js";
import {
  type Branch,
  type Container,
  type Context,
  type Frame,
  type Node,
  type Plan,
  Storage,
} from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import type { Scope } from "../model/scope.js";
import { hasManyDocuments } from "../options/formats.js";
import { EVERY } from "../path/parse.js";
import { envelopeNodeFor, throughWrapper } from "./envelope-steps.js";
import type { Plans } from "./plan.js";
import { describeContents, listKey, Route, RouteHandler } from "./routes.js";

/** The plan for the calls that stream. */
export function streamPlanOf(plans: Plans): Plan {
  const { whole, routes, outer } = plans;
  const { at, select } = whole.settings;
  const isDefault = at === undefined && select === undefined && !hasManyDocuments(whole.settings);
  const toStream = (route: Route): Route => new StreamRoute(route, isDefault);
  plans.each ??= isDefault || outer !== SKIP ? plans.planFor(routes.map(toStream), outer) : whole;
  return plans.each;
}

class StreamRoute extends Route {
  /** How many items were streamed out of the container that closed last. */
  omitted: number | undefined = undefined;

  constructor(
    { segments, settings, keys, matchIn }: Route,
    /** No `at` was given, so the path defaults to `[*]`. */
    private readonly isDefault: boolean,
  ) {
    super(isDefault ? [EVERY] : segments, settings, keys, matchIn);
    if (isDefault) this.wanted = "an array to stream";
  }

  protected override decorateBranch(level: number, branch: Branch, scope: Scope): Branch {
    if (branch.kind !== "detour") return super.decorateBranch(level, branch, scope);
    return throughWrapper(branch.detour, this, (inner) => this.node(level, inner, scope));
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
    const outer = envelopeNodeFor(this.inner, frame, step, next === this.route.segments.length, context);
    return super.follow(frame, step, next, context, outer);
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
