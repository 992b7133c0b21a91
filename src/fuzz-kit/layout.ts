// Puts values where the options look for them: items at `at`, the scalars of `where` in those, and `with` around them.
import * as fc from "fast-check";
import { ANY_ITEM } from "../model/scope.js";
import { unlessThrown } from "../objects.js";
import type { Condition, SelectionSetting } from "../options/selections.js";
import type { WhereValue } from "../options/types.js";
import { DEEP, EVERY, type Segment } from "../path/parse.js";
import type { Template } from "../shape/types.js";
import { below, type Generator, type Spot, type TestPart } from "./generator.js";
import { allOf, listOf, type Maybe, mapPart, objectOf, orElse } from "./parts.js";
import { fittingOf, isObjectTree, type Member, member, print, type Tree } from "./tree.js";

type Selection = SelectionSetting & { readonly at: readonly Segment[] };

/** A whole document. `outer` makes its envelope. */
export function documentPart(
  generator: Generator,
  testPart: TestPart,
  selections: readonly Selection[],
  outer: Maybe,
  root: Spot,
): Maybe {
  const sources = selections.flatMap((selection) => selection.with ?? []);
  const ancestors = sources.map(({ at, as }) => route(generator, (spot) => generator.valuesOf(as, spot), at, root));
  const items = selections.map(({ at, as, where = [] }) => {
    const valuesAt = (spot: Spot): Maybe => {
      const fits = (tree: Tree): boolean => as === undefined || isAccepted(testPart, tree, as, spot);
      return mostlyPassing(generator.valuesOf(as, spot), where, fits);
    };
    return route(generator, valuesAt, at, root);
  });
  return mapPart(allOf([outer, ...ancestors, ...items]), ([around, ...parts]) => {
    const matches = parts.reduce(merge);
    return [...sources, ...selections].reduce((whole, { at }) => graft(whole, matches, at), around);
  });
}

function isAccepted(testPart: TestPart, tree: Tree, as: Template, { scope }: Spot): boolean {
  return unlessThrown(() => [testPart(print(tree), as, scope)]) !== undefined;
}

const textOf = (value: WhereValue): string => (typeof value === "bigint" ? `${value}` : JSON.stringify(value));

/** Chance would seldom make an item that passes `where`, so most are given its values, if they then still fit. */
function mostlyPassing(items: Maybe, conditions: readonly Condition[], fits: (tree: Tree) => boolean): Maybe {
  if (items === undefined || conditions.length === 0 || conditions.some(({ values }) => values.length === 0))
    return items;
  const wanted = conditions.map(({ segments, values }) =>
    fc.nat(values.length - 1).map((index) => wrapped(textOf(values[index]), segments)),
  );
  const arbitrary = fc.tuple(items.arbitrary, fc.option(fc.tuple(...wanted), { freq: 4 })).map(([item, added]) => {
    const passing = added?.reduce(merge, item);
    return passing !== undefined && fits(passing) ? passing : item;
  });
  return { arbitrary, height: items.height };
}

/** The least value that has `inner` at a path. */
function wrapped(inner: Tree, segments: readonly Segment[]): Tree {
  return segments.reduceRight<Tree>((tree, segment) => {
    if (typeof segment === "string") return { members: [member(segment, tree)] };
    return [...new Array(typeof segment === "number" ? segment : 0).fill("null"), tree];
  }, inner);
}

/** Both trees in one. Where they disagree the second wins, unless it is the `null` that pads an array. */
function merge(first: Tree, second: Tree): Tree {
  const base = fittingOf(first);
  if (Array.isArray(base) && Array.isArray(second)) {
    return Array.from({ length: Math.max(base.length, second.length) }, (_, index) => {
      if (index >= base.length) return second[index];
      const isPadding = index >= second.length || (second[index] === "null" && index < second.length - 1);
      return isPadding ? base[index] : merge(base[index], second[index]);
    });
  }
  if (!isObjectTree(base) || !isObjectTree(second)) return second;
  const members = [...base.members];
  for (const [key, value] of second.members) {
    const index = members.findIndex(([other]) => JSON.parse(other) === JSON.parse(key));
    // A new key keeps its place at the start, so the keys of `with` come both before and after the items.
    if (index < 0) members.splice(second.members[0][0] === key ? 0 : members.length, 0, [key, value]);
    else members[index] = [members[index][0], merge(members[index][1], value)];
  }
  return { members };
}

/** The containers on the way to the values at a path. */
function route(generator: Generator, valuesAt: (spot: Spot) => Maybe, segments: readonly Segment[], spot: Spot): Maybe {
  if (segments.length === 0) return valuesAt(spot);
  if (spot.depthLeft <= 0) return undefined;
  const [segment, ...rest] = segments;
  if (segment === DEEP) return route(generator, valuesAt, rest, spot);
  const inner = route(generator, valuesAt, rest, below(spot, segment ?? ANY_ITEM));
  if (segment === EVERY) return inner && listOf(generator.budget, inner);
  if (typeof segment === "number") return mapPart(inner, (tree) => [...new Array(segment).fill("null"), tree]);
  const beside = mapPart(generator.plain(below(spot)), (tree) => member(`not ${segment}`, tree));
  const wanted = mapPart(inner, (tree) => member(segment, tree));
  return objectOf([wanted, orElse<Member | undefined>(generator.budget, beside, undefined)]);
}

/** The envelope, with the streamed values put in along their path. */
function graft(outer: Tree, matches: Tree, [segment, ...rest]: readonly Segment[]): Tree {
  const envelope = fittingOf(outer);
  if (typeof segment !== "string" || !isObjectTree(envelope) || !isObjectTree(matches)) return matches;
  const key = JSON.stringify(segment);
  const valueIn = (members: Member[]): Tree => members.find(([other]) => other === key)?.[1] ?? "null";
  const others = envelope.members.filter(([other]) => other !== key);
  return { members: [...others, [key, graft(valueIn(envelope.members), valueIn(matches.members), rest)]] };
}
