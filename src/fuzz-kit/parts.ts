// Arbitraries for the pieces of a document, with no knowledge of shapes.
import * as fc from "fast-check";
import { type Budget, Rationed } from "./budget.js";
import type { Member, Tree } from "./tree.js";

/** A generator, and the least nesting that its values need. Where nothing fits there is no part: `undefined`. */
interface Part<Made = Tree> {
  arbitrary: fc.Arbitrary<Made>;
  height: number;
}

export type Maybe<Made = Tree> = Part<Made> | undefined;

const MAX_ITEMS = 4;

export function leaf<Made>(arbitrary: fc.Arbitrary<Made> | undefined): Maybe<Made> {
  return arbitrary && { arbitrary, height: 0 };
}

export function mapPart<From, To>(part: Maybe<From>, change: (made: From) => To): Maybe<To> {
  return part && { arbitrary: part.arbitrary.map(change), height: part.height };
}

/** One of each part, as the contents of a container. */
export function allOf<Made>(parts: Maybe<Made>[]): Maybe<Made[]> {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const height = 1 + Math.max(0, ...parts.map((part) => part.height));
  return { arbitrary: fc.tuple(...parts.map((part) => part.arbitrary)), height };
}

/** Any of the parts that exist. The flattest is what values shrink to, and what ends a recursion. */
export function anyOf<Made>(budget: Budget, choices: Maybe<Made>[]): Maybe<Made> {
  const parts = choices.filter((part) => part !== undefined).sort((one, other) => one.height - other.height);
  if (parts.length < 2) return parts[0];
  const [{ arbitrary, height }] = parts;
  const mixed = fc.oneof({ withCrossShrink: true }, ...parts.map((part) => part.arbitrary));
  const isFlat = parts.every((part) => part.height === 0);
  return { arbitrary: isFlat ? mixed : new Rationed(budget, arbitrary, mixed), height };
}

/** Mostly the part, and sometimes `instead`. */
export function orElse<Made>(budget: Budget, part: Maybe<Made>, instead: Made): Part<Made> {
  const lean = fc.constant(instead);
  if (part === undefined) return { arbitrary: lean, height: 0 };
  const mixed = fc.oneof({ withCrossShrink: true }, lean, { arbitrary: part.arbitrary, weight: 4 });
  return { arbitrary: new Rationed(budget, lean, mixed), height: 0 };
}

/** The fewest of a part, or a few more. */
export function listOf<Made>(budget: Budget, item: Maybe<Made>, minLength = 0, maxLength = Infinity): Maybe<Made[]> {
  if (item === undefined) return minLength > 0 ? undefined : { arbitrary: fc.constant([]), height: 1 };
  const upTo = (most: number) => fc.array(item.arbitrary, { minLength, maxLength: Math.min(most, maxLength) });
  const arbitrary = new Rationed(budget, upTo(minLength), upTo(minLength + MAX_ITEMS));
  return { arbitrary, height: 1 + (minLength > 0 ? item.height : 0) };
}

/** An object with a few keys that are data, no two alike. */
export function dictionaryOf(budget: Budget, keys: fc.Arbitrary<string> | undefined, value: Maybe): Maybe {
  const pairs = listOf(budget, keys && value && leaf(fc.tuple(keys, value.arbitrary)));
  return mapPart(pairs, (list) => ({
    members: [...new Map(list)].map(([key, tree]): Member => [JSON.stringify(key), tree]),
  }));
}

/** An object of these members, those that are there, in any order. */
export function objectOf(members: Maybe<Member | undefined>[]): Maybe {
  const all = allOf(members);
  const places = members.map((_, index) => index);
  const order = fc.oneof(
    { withCrossShrink: true },
    fc.constant(places),
    fc.shuffledSubarray(places, { minLength: places.length }),
  );
  const arrange = ([made, indexes]: [(Member | undefined)[], number[]]): Tree => ({
    members: indexes.map((index) => made[index]).filter((one) => one !== undefined),
  });
  return all && { arbitrary: fc.tuple(all.arbitrary, order).map(arrange), height: all.height };
}
