// The paths that `--pick`, `--omit`, `--where` and `--with` take.
import { quote } from "../../errors.js";
import { unlessThrown } from "../../objects.js";
import type { Settings } from "../../options/settings.js";
import type { Options } from "../../options/types.js";
import { DEEP, EVERY, isWildcard, parsePath, type Segment } from "../../path/parse.js";
import { Failure, messageOf } from "../messages/failure.js";
import type { AncestorPath } from "../select/added-members.js";
import type { NamedPath } from "../select/path-set.js";

/** Where the results stand in a document. */
export interface ResultPosition {
  readonly options: Options;
  readonly settings: Settings;
  readonly splitsArray: boolean;
}

/** A quoted key in brackets, inside which a comma or `=` is only a character. */
const QUOTED_KEY = /\[\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\s*\]/gs;

/** The text with each quoted key blanked out, so that an index into it holds for the text too. */
export const withoutQuotedKeys = (text: string): string => text.replace(QUOTED_KEY, (key) => "_".repeat(key.length));

/** Splits lists such as `id,["a,b"]` at their commas. */
export function splitPaths(flag: string, lists: readonly string[]): string[] {
  return lists.flatMap((list) => {
    let start = 0;
    return withoutQuotedKeys(list)
      .split(",")
      .map(({ length }) => {
        const path = list.slice(start, start + length).trim();
        if (path === "") throw new Failure(`${flag} takes keys with commas between them, as in id,name.`);
        start += length + 1;
        return path;
      });
  });
}

/** A text that is no path, such as `price[usd]`, is taken for plain keys with dots between them. */
export function stepsOf(flag: string, text: string): Segment[] {
  const steps = unlessThrown(() => parsePath(text)) ?? text.split(".");
  if (steps.some((step) => typeof step === "number" && step < 0)) {
    throw new Failure(`${flag} ${quote(text)}: an index counts from the start of its array, so it cannot be negative.`);
  }
  return steps;
}

const isSame = (one: Segment | undefined, other: Segment | undefined): boolean =>
  typeof one === "number" || typeof other === "number" ? `${one}` === `${other}` : one === other;

function commonLength(steps: readonly Segment[], at: readonly Segment[]): number {
  const length = at.findIndex((segment, index) => !isSame(segment, steps.at(index)));
  return length < 0 ? at.length : length;
}

/**
 * The steps from a result to what a path names. The path counts from the result or, as the outline prints it, from the
 * document. It is taken for the latter if it repeats `--at` up to a wildcard, and does not start with `$`.
 */
export function stepsInResult(
  flag: string,
  text: string,
  { options, settings, splitsArray }: ResultPosition,
): Segment[] {
  let steps = stepsOf(flag, text);
  const at = settings.at ?? [];
  const common = commonLength(steps, at);
  const repeatsAt = text.startsWith(`${options.at}`) || (typeof at.at(0) === "string" && !/^\$[.[]/.test(text));
  let rest = text;
  if (repeatsAt && common === at.length && steps.slice(0, common + 1).some(isWildcard)) {
    steps = steps.slice(common);
    rest = text.slice(text.search(/\[\s*\*?\s*\]|\*/));
  } else if (repeatsAt && at.slice(0, common).some(isWildcard)) {
    const advice = `Add it to each result with --with NAME=PATH, and give ${flag} that name.`;
    throw new Failure(`${flag} ${quote(text)} is outside the results of --at. ${advice}`);
  }
  // The items of an array that stands for them are the results.
  return splitsArray && steps.at(0) === EVERY && /^\$?\.?\[/.test(rest) ? steps.slice(1) : steps;
}

/** The paths of `--pick` or `--omit`. Each also matches keys that are spelt just like it, such as `a[0]` or `$`. */
export function pathsInResult(flag: string, names: readonly string[], position: ResultPosition): NamedPath[] {
  return names.flatMap((name, id) => {
    const steps = stepsInResult(flag, name, position);
    if (flag === "--pick" && steps.includes(DEEP)) {
      throw new Failure(`--pick takes no "..", as in ${quote(name)}. Name the way to the key, or search with --at.`);
    }
    if (flag === "--omit" && steps.length === 0) throw new Failure(`--omit ${quote(name)} would leave nothing.`);
    const literal = name.split(".");
    const isPlain = literal.length === steps.length && literal.every((key, index) => key === steps[index]);
    return (isPlain || steps.length === 0 ? [steps] : [steps, literal]).map((reading) => ({
      id,
      name,
      steps: reading,
    }));
  });
}

/** The ancestor of a `--with` is the container at which its path leaves `--at`. */
export function ancestorPathOf(name: string, text: string, { settings }: ResultPosition): AncestorPath {
  const refuse = (reason: string): never => {
    throw new Failure(`--with ${quote(`${name}=${text}`)}: ${reason}`);
  };
  try {
    parsePath(text);
  } catch (error) {
    refuse(messageOf(error));
  }
  const steps = stepsOf("--with", text);
  const at = settings.at ?? [];
  const depth = commonLength(steps, at);
  if (at.length === 0) refuse("only a result of --at has ancestors.");
  if (depth === at.length) refuse("the path leads into the result itself. Use --pick and --rename for that.");
  if (depth === steps.length) refuse("the path names an ancestor, and not one of its members.");
  if (steps.includes(DEEP)) refuse('the path cannot have "..".');
  if (steps.slice(depth).some(isWildcard)) refuse("the path may have a wildcard only where --at has one.");
  return { name, text, steps, depth };
}
