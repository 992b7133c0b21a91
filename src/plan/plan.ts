import { detourNode, hook } from "../handlers/combinators.js";
import { SKIP } from "../handlers/skipping.js";
import { DetourKind, type Node, type Plan } from "../model/model.js";
import { ANY_KEY, Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";
import { DEEP } from "../path/parse.js";
import { presenceOf } from "../shape/presence.js";
import { resolve } from "../shape/resolve.js";
import { Compiler, resolveSettingsFor } from "./compiler.js";
import { Route } from "./routes.js";

/** One set of options, compiled. */
export interface Plans {
  /** For the calls that give one result. */
  readonly whole: Plan;
  /** For those that stream. `streamPlanOf` makes it, from the same route and the node of the envelope. */
  each?: Plan;
  readonly route: Route;
  readonly scope: Scope;
  readonly outer: Node;
  /** The node of a result. Under `verbatim`, some results may have another. */
  readonly match: Node;
}

export function compilePlans(settings: Settings): Plans {
  const compiler = new Compiler(settings);
  const scope = Scope.root(settings);
  const target = (below: Scope): Node =>
    detourNode({ kind: DetourKind.Match, innerNode: compiler.compile(settings.as, below) });
  const { at = [], envelope } = settings;

  // Before any input is read, so that a bad shape is reported at once.
  const matchScope = at.reduce((below, segment) => (segment === DEEP ? below : below.below(segment ?? ANY_KEY)), scope);
  const match = compiler.compile(settings.as, matchScope);
  const outer = envelope === false ? SKIP : compiler.compile(envelope === true ? undefined : envelope, scope);
  const route = new Route(at, settings, compiler.keys, target);
  return { whole: { ...route.plan(SKIP, scope), readEmpty: emptyReaderFor(settings) }, route, scope, outer, match };
}

/** With `s.optional` at the root of a single document, empty input is a missing value. */
function emptyReaderFor(settings: Settings): Plan["readEmpty"] {
  const { as, at = [], format } = settings;
  if (as === undefined || at.length > 0 || format !== "json") return null;
  const { isRequired, makeDefault } = presenceOf(resolve(as, resolveSettingsFor(settings)), false);
  if (isRequired) return null;
  const useDefault = hook("A default", () => makeDefault?.());
  return (context) => useDefault.finish(undefined, context);
}
