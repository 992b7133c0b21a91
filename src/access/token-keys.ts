import { plansFor } from "../decode/calls.js";
import { Walker } from "../decode/walker.js";
import { isTokenTable, type TokenTable } from "../keys/token-table.js";
import { isPlainObject } from "../objects.js";
import type { Options } from "../options/types.js";
import { checkOptionNames, rejectArgument } from "./arguments.js";
import { type Field, fieldsByName, fieldsOf } from "./containers.js";
import { rebuild } from "./copy.js";
import { type Level, type Visit, walk } from "./walk.js";

/** Options of {@link toTokenKeys}, with the meaning that they have for the decoder. */
export type TokenKeysOptions = Pick<Options, "keys" | "unknownKeys" | "keyCollisions" | "limits">;

const isBranch = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/**
 * The value with the keys of its plain objects, at any depth, as the decoder would give them with `tokens: table`.
 * A token that is already there counts as its name. Instances and Maps are left whole.
 */
export function toTokenKeys(value: unknown, table: TokenTable, options: TokenKeysOptions = {}): unknown {
  if (!isTokenTable(table)) rejectArgument("The table", "a TokenTable", table);
  checkOptionNames(options, ["keys", "unknownKeys", "keyCollisions", "limits"]);
  const plan = plansFor({ ...options, tokens: table }).whole;
  const walker = new Walker(plan, undefined, true);
  /** The path of the object whose keys are being converted, for errors. */
  const steps: (string | number)[] = [];
  walker.context.stack.pathAbove = steps;

  /**
   * Returns `[converted key, original name]` for each name that the decoder keeps. The walker gets one object's keys at
   * a time. Given the whole value, it would drop `undefined` members and copy a shared object once for each path to it.
   */
  function convertKeys(names: string[]): Field[] {
    walker.read(Object.fromEntries(names.map((name) => [name, name])));
    return fieldsOf(walker.context.results.takeReady()[0] as object);
  }

  function* convertChild(child: unknown, step: string | number): Level {
    if (!isBranch(child)) return child;
    steps.push(step);
    const converted = yield { value: child, other: null, levels: Infinity, step };
    steps.pop();
    return converted;
  }

  function* convertLevel({ value: container }: Visit): Level {
    if (Array.isArray(container)) {
      const items: unknown[] = [];
      for (const [index, item] of container.entries()) items.push(yield* convertChild(item, index));
      return items;
    }
    const byName = fieldsByName(container);
    const fields: Field[] = [];
    for (const [key, name] of convertKeys([...byName.keys()].filter((one) => typeof one === "string"))) {
      fields.push([key, yield* convertChild(byName.get(name)?.[1], name as string)]);
    }
    for (const [name, [, child]] of byName) {
      if (typeof name !== "string") fields.push([name, yield* convertChild(child, String(name))]);
    }
    return rebuild(container, fields);
  }

  return isBranch(value)
    ? walk({ value, other: null, levels: Infinity, step: undefined }, convertLevel, plan.settings.limits.depth)
    : value;
}
