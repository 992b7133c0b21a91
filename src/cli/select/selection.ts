import type { KeyFilter } from "../../kernel/copy-engine.js";
import type { Scope } from "../../model/scope.js";
import { ancestorPathOf, pathsInResult, stepsInResult } from "../args/paths.js";
import { addedNamesOf, isAbout, type SelectionFlags } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import { AddedName, type AncestorPath } from "./added-members.js";
import { type Condition, Conditions } from "./conditions.js";
import { PathSet } from "./path-set.js";
import { Picks, withAllItems } from "./picks.js";
import { SelectionRoute, scopeAt } from "./selection-plan.js";
import type { Unmatched } from "./unmatched.js";

/** A `--with`, compiled. */
export interface Ancestor {
  readonly path: AncestorPath;
  readonly added: AddedName;
  /** How the keys inside its value convert. */
  readonly scope: Scope;
  /** The rest of the path, below the ancestor's member. `filter` keeps only that part of the member. */
  readonly rest: PathSet;
  readonly filter: KeyFilter | null;
}

/** What is kept of each result. */
export function filterFor(task: Task): KeyFilter | null {
  const { flags, action, table, unmatched } = task;
  if (action === "count" || action === "check") return Picks.only([]);
  const picked = flags.picked && pathsInResult("--pick", flags.picked, task);
  return Picks.of({
    // A table takes its cells from the copy, by their indexes.
    picked: picked && table ? picked.map(withAllItems) : picked,
    omitted: pathsInResult("--omit", flags.omitted, task),
    added: addedNamesOf(flags),
    unmatched,
  });
}

/** The flags that drop results or add to them, compiled for the inputs of one format. */
export class Selection {
  readonly flags: SelectionFlags;
  readonly unmatched: Unmatched;
  readonly splitsArray: boolean;
  readonly settlesEachResult: boolean;
  readonly route: SelectionRoute;
  /** The conditions on the result's own members. */
  readonly conditions: Conditions | null;
  readonly ancestors: Ancestor[];
  readonly key: AddedName | null;
  readonly file: AddedName | null;

  constructor(
    task: Task,
    readonly filter: KeyFilter | null,
  ) {
    const { flags, settings, unmatched } = task;
    const { keyName, fileName } = flags;
    const names = addedNamesOf(flags);
    const compile = (list: Condition[]): Conditions | null =>
      list.length === 0 ? null : new Conditions(list, settings.convert, unmatched.where);
    const about = (name: string): Conditions | null => compile(flags.conditions.filter((one) => isAbout(one, name)));
    const own = flags.conditions.filter((condition) => !names.some((name) => isAbout(condition, name)));

    this.flags = flags;
    this.unmatched = unmatched;
    this.splitsArray = task.splitsArray;
    this.settlesEachResult = (task.isMany || task.splitsArray) && !flags.keepsEnvelope;
    this.route = new SelectionRoute(settings, task.shapeModule === undefined);
    this.conditions = compile(own.map((one) => ({ ...one, steps: stepsInResult("--where", one.name, task) })));
    this.key = keyName === undefined ? null : new AddedName(keyName, filter, about(keyName));
    this.file = fileName === undefined ? null : new AddedName(fileName, filter, about(fileName));
    this.ancestors = flags.ancestors.map(([name, text]) => {
      const path = ancestorPathOf(name, text, task);
      const rest = { id: 0, name, steps: path.steps.slice(path.depth + 1) };
      // A key such as "0" selects an item too.
      const indexed = { ...rest, steps: rest.steps.map((step) => (/^\d+$/.test(`${step}`) ? 0 : step)) };
      return {
        path,
        added: new AddedName(name, filter, about(name)),
        scope: scopeAt(settings, [...path.steps]),
        rest: PathSet.of([rest], false),
        filter: Picks.only([withAllItems(indexed)]),
      };
    });
  }
}
