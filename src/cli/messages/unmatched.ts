import { quote } from "../../errors.js";
import { isWildcard } from "../../path/parse.js";
import type { Task } from "../args/arguments.js";
import type { UnmetNames } from "../unmet-names.js";

/** Warnings about the names that matched nothing, which are most likely misspelt. */
export function describeUnmatched({ settings, options, pick, action }: Task, results: number): string[] {
  if (results === 0) {
    // A name before the first wildcard was either found or reported.
    const at = settings.at ?? [];
    const isNamed = at.some(isWildcard) && !at.slice(at.findIndex(isWildcard)).every(isWildcard);
    if (isNamed) return [`--at ${quote(`${options.at}`)} matched nothing. --outline lists the paths.`];
    return action === "outline" || action === "infer" ? [`--${action} found no values to look at.`] : [];
  }
  // Only the printer is sure to look inside every result.
  if (action !== "print") return [];
  return [
    ...[...(pick?.unmatched ?? [])].map((name) => `--pick ${quote(name)} matched no key.`),
    ...[...(settings.verbatimWatcher as UnmetNames).names].map(
      (name) => `${quote(name)} in --verbatim matched no key.`,
    ),
  ];
}
