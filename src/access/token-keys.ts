import { plansFor } from "../decode/calls.js";
import { Walker } from "../decode/walker.js";
import { isTokenTable, type TokenTable } from "../keys/token-table.js";
import { isPlainObject } from "../objects.js";
import type { Options } from "../options/types.js";
import { checkOptionNames, refuse } from "./arguments.js";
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
  if (!isTokenTable(table)) refuse("The table", "a TokenTable", table);
  checkOptionNames(options, ["keys", "unknownKeys", "keyCollisions", "limits"]);
  const plan = plansFor({ ...options, tokens: table }).whole;
  const walker = new Walker(plan, undefined, true);
  /** The way to the object whose keys are being named. */
  const steps: (string | number)[] = [];
  walker.context.stack.pathAbove = steps;

  /**
   * The decoder's key for each name that it keeps, with that name. The walker is shown one object's keys at a time.
   * Given the whole value it would drop members that are `undefined`, and copy a shared part once for each path to it.
   */
  function nameKeys(names: string[]): Field[] {
    walker.read(Object.fromEntries(names.map((name) => [name, name])));
    return fieldsOf(walker.context.results.takeReady()[0] as object);
  }

  function* convertChild(child: unknown, step: string | number): Level {
    if (!isBranch(child)) return child;
    steps.push(step);
    const converted = yield { value: child, step };
    steps.pop();
    return converted;
  }

  function* convertLevel({ value: container }: Visit): Level {
    if (Array.isArray(container)) {
      const items: unknown[] = [];
      for (const [index, item] of container.entries()) items.push(yield* convertChild(item, index));
      return items;
    }
    const winners = fieldsByName(container);
    const fields: Field[] = [];
    for (const [key, name] of nameKeys([...winners.keys()].filter((one) => typeof one === "string"))) {
      fields.push([key, yield* convertChild(winners.get(name)?.[1], name as string)]);
    }
    for (const [name, [, child]] of winners) {
      if (typeof name !== "string") fields.push([name, yield* convertChild(child, String(name))]);
    }
    return rebuild(container, fields);
  }

  return isBranch(value) ? walk({ value }, convertLevel, plan.settings.limits.depth) : value;
}
