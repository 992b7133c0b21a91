// The helpers that rewrite a whole value.

import { isMap, propertiesOf } from "../objects.js";
import { checkLevels, checkOptionNames } from "./arguments.js";
import { type Field, fieldsByName, fieldsOf, hasVisibleState, keysOf } from "./containers.js";
import { fill, rebuild } from "./copy.js";
import { isToken, nameOf } from "./keys.js";
import { type Level, type Visit, walk } from "./walk.js";

function isBranch(value: unknown): value is object {
  return Array.isArray(value) || hasVisibleState(value);
}

interface Rewrite {
  /** Whether to descend into a value. If not, `leaf` gives its replacement. */
  enters(child: unknown, levels: number): child is object;
  leaf(child: unknown): unknown;
  fields(container: object): Field[];
  build(container: object, fields: Field[], changed: boolean): object;
}

function rewrite(root: unknown, rootLevels: number, rules: Rewrite): unknown {
  function* rewriteLevel({ value, levels }: Visit): Level {
    const isArray = Array.isArray(value);
    const below = isArray ? levels : levels - 1;
    const fields: Field[] = isArray ? Array.from(value.entries()) : rules.fields(value);
    let changed = false;
    for (const field of fields) {
      const [key, child] = field;
      field[1] = rules.enters(child, below)
        ? yield { value: child, other: null, levels: below, step: nameOf(key) }
        : rules.leaf(child);
      changed ||= !Object.is(field[1], child);
    }
    if (isArray) return changed ? fields.map(([, item]) => item) : value;
    return rules.build(value, fields, changed);
  }
  return rules.enters(root, rootLevels)
    ? walk({ value: root, other: null, levels: rootLevels, step: undefined }, rewriteLevel)
    : rules.leaf(root);
}

/**
 * The value with every token key, at any depth, as a string. So that `JSON.stringify` loses nothing, a Map becomes
 * a plain object and a token that is a value becomes its name.
 */
export function toStringKeys(value: unknown): unknown {
  return rewrite(value, Infinity, {
    enters: isBranch,
    leaf: nameOf,
    fields: (container) => [...fieldsByName(container)].map(([name, [, child]]) => [name, child]),
    build(container, fields, changed) {
      if (isMap(container)) return fill({}, fields);
      return changed || keysOf(container).some(isToken) ? rebuild(container, fields) : container;
    },
  });
}

/** Options of {@link cutDepth}. */
export interface CutDepthOptions {
  /** How many levels of objects stay. Arrays do not count. Default 1. */
  maxDepth?: number | undefined;
  /** What replaces an object that is cut. Default: a new `{}` each time. */
  placeholder?: unknown;
}

/** The value with each object that lies more than `maxDepth` objects deep replaced by a placeholder. */
export function cutDepth(value: unknown, options: CutDepthOptions = {}): unknown {
  checkOptionNames(options, ["maxDepth", "placeholder"]);
  const { maxDepth = 1, placeholder } = propertiesOf(options, ["maxDepth", "placeholder"]);
  checkLevels(maxDepth, 'The option "maxDepth"');
  const makePlaceholder = (): unknown => (placeholder === undefined ? {} : placeholder);
  return rewrite(value, maxDepth, {
    enters: (child, levels): child is object => (levels > 0 ? isBranch(child) : Array.isArray(child)),
    leaf: (child) => (hasVisibleState(child) ? makePlaceholder() : child),
    fields: fieldsOf,
    build: (container, fields, changed) => (changed ? rebuild(container, fields) : container),
  });
}
