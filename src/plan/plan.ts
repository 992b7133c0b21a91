import { detourNode } from "../handlers/combinators.js";
import type { KeyCache } from "../handlers/key-table.js";
import { SKIP } from "../handlers/skipping.js";
import type { Node, Plan } from "../model/model.js";
import { ANY_KEY, Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";
import { DEEP, EVERY } from "../path/parse.js";
import { Compiler } from "./compiler.js";
import { Route } from "./routes.js";

/** One set of options, compiled for the calls that give one result and for those that stream. */
export interface Plans {
  readonly whole: Plan;
  readonly each: Plan;
}

export function compilePlans(settings: Settings): Plans {
  const compiler = new Compiler(settings);
  const scope = Scope.root(settings);
  const target = (below: Scope): Node => detourNode({ kind: "match", inner: compiler.compile(settings.as, below) });
  const { at, envelope, format } = settings;

  // Before any input is read, so that a bad shape is reported at once.
  target((at ?? []).reduce((below, segment) => (segment === DEEP ? below : below.below(segment ?? ANY_KEY)), scope));
  const outer = envelope === false ? SKIP : compiler.compile(envelope === true ? undefined : envelope, scope);
  const whole = routePlan(settings, compiler.keys, scope, target);
  const isDefault = at === undefined && format === "json";
  const isSame = !isDefault && outer === SKIP;
  return { whole, each: isSame ? whole : routePlan(settings, compiler.keys, scope, target, outer, isDefault) };
}

/** A plan in which `target` reads each value that `at` matches, and `outer` reads the rest. */
export function routePlan(
  settings: Settings,
  keys: KeyCache,
  scope: Scope,
  target: (scope: Scope) => Node,
  outer: Node = SKIP,
  isDefault = false,
): Plan {
  const segments = isDefault ? [EVERY] : (settings.at ?? []);
  const route = new Route(segments, isDefault, settings.ifAbsent === "empty", keys, target);
  return { settings, root: route.node(0, outer, scope), hasWildcard: route.hasWildcard, spare: null };
}
