// Checks `where`, `with` and `select`, alone and together with `at`.
import { quote } from "../errors.js";
import { isPlainObject } from "../objects.js";
import { DEEP, EVERY, isWildcard, type Path, type Segment, selects } from "../path/parse.js";
import type { Template } from "../shape/types.js";
import { checkNames, rejectOption } from "./checks.js";
import { readPath } from "./readers.js";
import type { Options, WhereValue } from "./types.js";
import type { Wording } from "./wording.js";

/** Each condition is one bit of a small integer. */
const MAX_CONDITIONS = 30;

/** The kernel follows a condition's path by recursion. */
const MAX_CONDITION_STEPS = 64;

/** One path of `where`. */
export interface Condition {
  readonly segments: readonly Segment[];
  readonly values: readonly WhereValue[];
}

/** One path of `with`. */
export interface WithSetting {
  readonly name: string;
  readonly at: readonly Segment[];
  readonly as: Template | undefined;
}

/** Which values to give, and how: one entry of `select`, or the options of the same names. */
export interface SelectionSetting {
  readonly kind: string | null;
  readonly at: Segment[] | undefined;
  readonly as: Template | undefined;
  readonly where: readonly Condition[] | undefined;
  readonly with: readonly WithSetting[] | undefined;
}

function entriesOf(given: unknown, name: string, wanted: string): [string, unknown][] {
  if (!isPlainObject(given)) rejectOption(name, wanted, given);
  return Object.entries(given);
}

function requirePath(path: unknown, name: string, wording: Wording): Segment[] {
  return readPath(path as Path | undefined, name, wording) ?? rejectOption(name, "a path", path);
}

function readShape(shape: unknown, name: string): Template | undefined {
  if (shape !== undefined && Object(shape) !== shape) rejectOption(name, "a shape or a template", shape);
  return shape as Template | undefined;
}

const isWhereValue = (value: unknown): value is WhereValue =>
  value === null || Number.isFinite(value) || ["string", "boolean", "bigint"].includes(typeof value);

export function readWhere(given: Options["where"], name: string, wording: Wording): Condition[] | undefined {
  if (given === undefined) return undefined;
  const entries = entriesOf(given, name, "an object of paths and values");
  if (entries.length > MAX_CONDITIONS) {
    throw new TypeError(`${wording.subject(name)} can have at most ${MAX_CONDITIONS} paths.`);
  }
  const conditions = entries.map(([path, wanted]): Condition => {
    const segments = requirePath(path, name, wording);
    if (segments.includes(DEEP) || segments.length > MAX_CONDITION_STEPS) {
      throw new TypeError(`${wording.subject(name)} takes paths of up to ${MAX_CONDITION_STEPS} steps, without "..".`);
    }
    const kinds = "a string, a finite number, a bigint, a boolean, null, or an array of those";
    const values = Array.from(Array.isArray(wanted) ? wanted : [wanted], (value: unknown) =>
      isWhereValue(value) ? value : rejectOption(`${name}.${path}`, kinds, value),
    );
    return { segments, values };
  });
  return conditions.length === 0 ? undefined : conditions;
}

export function readWith(given: Options["with"], name: string, wording: Wording): WithSetting[] | undefined {
  if (given === undefined) return undefined;
  return entriesOf(given, name, "an object of names and paths").map(([key, source]) => {
    const subject = `${name}.${key}`;
    if (!isPlainObject(source)) return { name: key, at: requirePath(source, subject, wording), as: undefined };
    checkNames(source, ["at", "as"]);
    const { at, as } = { at: undefined, as: undefined, ...source };
    return { name: key, at: requirePath(at, `${subject}.at`, wording), as: readShape(as, `${subject}.as`) };
  });
}

export function readSelect(given: Options["select"], name: string, wording: Wording): SelectionSetting[] | undefined {
  if (given === undefined) return undefined;
  const selections = entriesOf(given, name, "an object of selections").map(([kind, options]) => {
    const subject = `${name}.${kind}`;
    if (!isPlainObject(options)) rejectOption(subject, "an object with at", options);
    checkNames(options, ["at", "as", "where", "with"]);
    const own = { at: undefined, as: undefined, where: undefined, with: undefined, ...options };
    return {
      kind,
      at: requirePath(own.at, `${subject}.at`, wording),
      as: readShape(own.as, `${subject}.as`),
      where: readWhere(own.where, `${subject}.where`, wording),
      with: readWith(own.with, `${subject}.with`, wording),
    };
  });
  if (selections.length === 0) throw new TypeError(`${wording.subject(name)} needs at least one selection.`);
  for (const [index, one] of selections.entries()) {
    const other = selections.slice(index + 1).find(({ at }) => mayOverlap(one.at, at));
    if (other === undefined) continue;
    throw new TypeError(
      `The path of ${name}.${one.kind} or of ${name}.${other.kind} may lie inside the other, and a value can belong ` +
        "to only one selection. Select the outer value alone, and tell its kinds apart with s.tagged().",
    );
  }
  return selections;
}

/** Whether some document has a value that one path selects, and that is or holds one that the other selects. */
function mayOverlap(one: readonly Segment[], other: readonly Segment[]): boolean {
  for (let index = 0; index < Math.min(one.length, other.length); index++) {
    const step = other[index];
    if (one[index] === DEEP || step === DEEP) break;
    if (step !== EVERY && !selects(one[index], step)) return false;
  }
  return true;
}

/** How many steps of `at` lead to the ancestor whose value a path of `with` names. */
export function ancestorDepth(at: readonly Segment[], path: readonly Segment[]): number {
  const isShared = (step: Segment, index: number): boolean =>
    step !== DEEP && index < path.length && (step === EVERY ? path[index] === EVERY : selects(path[index], step));
  const depth = at.findIndex((step, index) => !isShared(step, index));
  return depth < 0 ? at.length : depth;
}

function checkAncestors({ kind, at, with: sources }: SelectionSetting): void {
  if (sources === undefined) return;
  if (at === undefined) throw new TypeError('The option "with" needs the option "at", the path of the items.');
  for (const { name, at: path } of sources) {
    const subject = `The option ${quote(`${kind === null ? "" : `select.${kind}.`}with.${name}`)}`;
    const depth = ancestorDepth(at, path);
    if (depth === at.length) throw new TypeError(`${subject} names a part of the item. Read that from its value.`);
    if (depth === path.length) throw new TypeError(`${subject} names a value that holds the items. Name a key in it.`);
    if (path.slice(depth).some(isWildcard)) {
      throw new TypeError(
        `${subject} must name one value for each item. It starts at the root, as "at" does, and can have a wildcard ` +
          'only while it follows "at".',
      );
    }
  }
}

type Given = Omit<SelectionSetting, "kind"> & { readonly select: readonly SelectionSetting[] | undefined };

/** The selections that the options make: those of `select`, or else one. */
export function selectionsOf({ select, at, as, where, with: sources }: Given): readonly SelectionSetting[] {
  return select ?? [{ kind: null, at, as, where, with: sources }];
}

export function checkSelections(settings: Given, { entries }: Options): void {
  const beside = settings.select && (["at", "as", "where", "with"] as const).find((name) => settings[name]);
  if (beside) throw new TypeError(`The option "${beside}" cannot stand beside "select". Put it in each selection.`);
  if (settings.with && entries === false) {
    throw new TypeError('The option "with" gives entries, so "entries" cannot be false.');
  }
  selectionsOf(settings).forEach(checkAncestors);
}
