import { camel, snake } from "../shapes/keys.ts";
import type { Members } from "../shapes/type.ts";

const camelKeys = new Map<string, string>();

/** The key converter that a careful programmer writes by hand: one walk, and each key converted once. */
export function convertKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    // The parsed value is ours to change, so arrays need no copy.
    for (let index = 0; index < value.length; index++) {
      if (typeof value[index] === "object") value[index] = convertKeys(value[index]);
    }
    return value;
  }
  const result: Members = {};
  for (const key in value) {
    let name = camelKeys.get(key);
    if (name === undefined) {
      name = camel(key);
      camelKeys.set(key, name);
    }
    result[name] = convertKeys((value as Members)[key]);
  }
  return result;
}

const snakeKeys = new Map<string, string>();

/** The way back. The value is the program's own, so arrays are copied too. */
export function convertKeysBack(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(convertKeysBack);
  const wire: Members = {};
  for (const name in value) {
    let key = snakeKeys.get(name);
    if (key === undefined) {
      key = snake(name);
      snakeKeys.set(name, key);
    }
    wire[key] = convertKeysBack((value as Members)[name]);
  }
  return wire;
}
