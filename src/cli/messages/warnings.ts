// What is worth a warning once the input has been read.
import { quote } from "../../errors.js";
import { isWildcard } from "../../path/parse.js";
import { addedNamesOf, needsSelector } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import type { Consumer } from "../modes/consumer.js";
import { Printing } from "../modes/print.js";
import { VALUE_KEY } from "../select/result-writer.js";
import type { UnmetNames } from "../unmet-names.js";
import { safe } from "./failure.js";

export function describeOddities(task: Task, consumer: Consumer): string[] {
  const { results, selectionCounts } = consumer;
  const counts = needsSelector(task.flags) ? selectionCounts : undefined;
  if ((counts?.matches ?? results) === 0) return describeNoMatch(task);
  const { where, with: ancestors } = task.unmatched;
  return [
    ...(counts?.tested ? [...where].map((name) => `--where ${quote(name)} matched no key.`) : []),
    ...[...ancestors].map((path) => `--with ${quote(path)} matched no key.`),
    // Only the printer is sure to look inside every result.
    ...(task.action === "print" && results > 0 ? describeUnmatchedKeys(task) : []),
    ...(consumer instanceof Printing ? describeWrongEnding(task, consumer.texts) : []),
  ];
}

function describeNoMatch({ settings, options, action }: Task): string[] {
  // A name before the first wildcard was either found or reported.
  const at = settings.at ?? [];
  const isNamed = at.some(isWildcard) && !at.slice(at.findIndex(isWildcard)).every(isWildcard);
  if (isNamed) return [`--at ${quote(`${options.at}`)} matched nothing. --outline lists the paths.`];
  return action === "outline" || action === "infer" ? [`--${action} found no values to look at.`] : [];
}

/** A name that matched nothing is most likely misspelt. */
function describeUnmatchedKeys({ settings, options, unmatched, table, flags }: Task): string[] {
  const wrapsScalars = table !== null || addedNamesOf(flags).length > 0;
  const picks = [...unmatched.pick].filter((name) => !(wrapsScalars && name === VALUE_KEY));
  const hint = (name: string): string =>
    name.startsWith(`${options.at}.`) ? " A path counts from each result, so leave out the part that --at has." : "";
  return [
    ...picks.map((name) => `--pick ${quote(name)} matched no key.${hint(name)}`),
    ...[...unmatched.omit].map((name) => `--omit ${quote(name)} matched no key.${hint(name)}`),
    ...[...(settings.verbatimWatcher as UnmetNames).names].map(
      (name) => `${quote(name)} in --verbatim matched no key.`,
    ),
  ];
}

function describeWrongEnding({ action, output, to, isRaw }: Task, texts: number): string[] {
  if (action !== "print" || texts < 2 || to !== undefined || isRaw || !/\.json(?:\.gz|\.zst)?$/i.test(output))
    return [];
  return [`${safe(output)} holds ${texts} JSON texts, one after another. For one array, add --to json.`];
}
