import type { Container, Context, Frame, Node, Plan } from "../../model/model.js";
import { ANY_KEY, Scope } from "../../model/scope.js";
import type { Settings } from "../../options/settings.js";
import { eventNodes } from "../../parse/outputs/events.js";
import { DEEP } from "../../path/parse.js";
import { Route, RouteHandler } from "../../plan/routes.js";

/** A plan that reports whole documents, with the checks of `--at`. Keys are converted only in the results. */
export class SelectionRoute extends Route {
  readonly envelope: Node;
  readonly whole: Plan;

  constructor(settings: Settings, convertsResults: boolean) {
    const unconverted: Settings = { ...settings, keys: undefined, rename: new Map(), verbatim: [], convert: null };
    // The two sets of nodes stay apart even where they are alike, since the kernel tells its batches by their node.
    const results = eventNodes(convertsResults ? settings : unconverted, "spans");
    const unconvertedScope = Scope.root(unconverted);
    super(settings.at ?? [], settings, results.keys, (scope) =>
      results.outermost(convertsResults ? scope : unconvertedScope),
    );
    this.envelope = eventNodes(unconverted, "spans").nodeFor(unconvertedScope);
    this.whole = this.plan(this.envelope, Scope.root(settings));
  }

  protected override handlerFor(level: number, inner: Container, scope: Scope): RouteHandler {
    return new ReportingHandler(this, level, inner, scope);
  }
}

/** Also reports the keys and scalars that lie on the route. */
class ReportingHandler extends RouteHandler {
  declare protected readonly route: SelectionRoute;

  protected override follow(frame: Frame, step: string | number, next: number, context: Context): Node {
    if (typeof step === "string") context.events?.key(frame.currentKey);
    return super.follow(frame, step, next, context, this.route.envelope);
  }

  override add(frame: Frame, value: unknown, context: Context): void {
    this.inner.handler.add(frame, value, context);
  }
}

/** How keys convert at the end of a path from the root. */
export function scopeAt(settings: Settings, path: Settings["at"] = []): Scope {
  return path.reduce((scope, step) => (step === DEEP ? scope : scope.below(step ?? ANY_KEY)), Scope.root(settings));
}
