import { detourNode, hook } from "../handlers/combinators.js";
import { SKIP } from "../handlers/skipping.js";
import { type Context, DetourKind, type Node, type Plan } from "../model/model.js";
import { ANY_KEY, Scope } from "../model/scope.js";
import { hasManyDocuments } from "../options/formats.js";
import { ancestorDepth, type SelectionSetting, selectionsOf, type WithSetting } from "../options/selections.js";
import type { Settings } from "../options/settings.js";
import { DEEP, type Segment } from "../path/parse.js";
import { PathTrie } from "../path/trie.js";
import { presenceOf } from "../shape/presence.js";
import { resolve } from "../shape/resolve.js";
import type { Template } from "../shape/types.js";
import { Compiler, resolveSettingsFor } from "./compiler.js";
import { Route } from "./routes.js";
import { AncestorRoutes, type AncestorSource } from "./select/ancestors.js";
import { compileFilter } from "./select/filter.js";
import { Junctions } from "./select/junction.js";

/** One set of options, compiled. */
export interface Plans {
  /** For the calls that give one result. */
  readonly whole: Plan;
  /** For the streaming calls. `streamPlanOf` makes it on first use, from `routes` and `outer`. */
  each: Plan | null;
  /** One for `at`, or one for each path of `select`. */
  readonly routes: readonly Route[];
  readonly outer: Node;
  /** For each route, the node of a result. Under `verbatim`, some results may have another. */
  readonly matches: readonly Node[];
  /** Makes a plan in which the routes read the matches and `outer` reads everything else. */
  planFor(routes: readonly Route[], outer: Node): Plan;
}

const scopeAt = (root: Scope, path: readonly Segment[]): Scope =>
  path.reduce((below, segment) => (segment === DEEP ? below : below.below(segment ?? ANY_KEY)), root);

export function compilePlans(settings: Settings): Plans {
  const compiler = new Compiler(settings);
  const scope = Scope.root(settings);
  const selections = selectionsOf(settings);
  const { envelope, select } = settings;

  // Before any input is read, so that a bad shape is reported at once.
  const matches = selections.map(({ as, at = [] }) => compiler.compile(as, scopeAt(scope, at)));
  const sources = selections.map(({ at = [], with: paths }) => paths?.map((path) => sourceFor(path, at, compiler)));
  const ancestors = new PathTrie(sources.flatMap((some) => some ?? []));
  for (const source of ancestors.paths) source.nodeIn(scopeAt(scope, source.segments));
  const outer = envelope === false ? SKIP : compiler.compile(envelope === true ? undefined : envelope, scope);
  const routes = selections.map((selection, index) => routeFor(selection, sources[index] ?? null, compiler));

  function planFor(all: readonly Route[], around: Node): Plan {
    const legs = all.map((route) => [route, 0] as const);
    let root = new Junctions(all).node(legs, around, scope);
    if (ancestors.paths.length > 0) root = new AncestorRoutes(compiler.keys).node(ancestors, root, scope);
    return { ...all[0].planWith(root), hasWildcard: select !== undefined || all[0].hasWildcard };
  }
  // With `s.optional` at the root of a single document, empty input is a missing value.
  const isRoot = !settings.at?.length && !hasManyDocuments(settings) && settings.with === undefined;
  const whole = { ...planFor(routes, SKIP), readEmpty: isRoot ? defaultReaderFor(settings.as, settings) : null };
  return { whole, each: null, routes, outer, matches, planFor };
}

function routeFor(selection: SelectionSetting, ancestorPaths: AncestorSource[] | null, compiler: Compiler): Route {
  const { kind, at = [], as, where } = selection;
  const annotation = kind === null && ancestorPaths === null ? null : { kind, ancestorPaths };
  const filtered = where && compileFilter(where, compiler.keys);
  return new Route(at, compiler.settings, compiler.keys, (scope) => {
    const node = compiler.compile(as, scope);
    return detourNode({ kind: DetourKind.Match, innerNode: filtered?.(node) ?? node, annotation });
  });
}

function sourceFor({ name, at: path, as }: WithSetting, at: readonly Segment[], compiler: Compiler): AncestorSource {
  const depth = ancestorDepth(at, path);
  return {
    name,
    depth,
    segments: [...at.slice(0, depth), ...path.slice(depth)],
    nodeIn: (scope) => compiler.compile(as, scope),
    whenMissing: defaultReaderFor(as, compiler.settings) ?? (() => undefined),
  };
}

/** Returns a function that makes the default for a missing value, or `null` if the shape requires the value. */
function defaultReaderFor(as: Template | undefined, settings: Settings): ((context: Context) => unknown) | null {
  if (as === undefined) return null;
  const { isRequired, makeDefault } = presenceOf(resolve(as, resolveSettingsFor(settings)), false);
  if (isRequired) return null;
  const useDefault = hook("A default", () => makeDefault?.());
  return (context) => useDefault.finish(undefined, context);
}
