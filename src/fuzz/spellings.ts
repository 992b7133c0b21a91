import { convertKey, KEY_STYLES } from "../keys/convert.js";
import type { Scope } from "../plan/scope.js";

/** A name, and then how each key style writes it. */
export function inEveryStyle(name: string): string[] {
  return [...new Set([name, ...KEY_STYLES.map((style) => convertKey(name, style))])];
}

/** The keys that the options turn into this name: `full_name` for `fullName`, under `keys: "camel"`. */
export function keysConvertedTo(name: string, { convert }: Scope, rename: ReadonlyMap<string, string>): string[] {
  if (convert === null) return [name];
  return [...new Set([...inEveryStyle(name), ...rename.keys()])].filter((wire) => convert(wire) === name);
}

/** The keys that fill a field with no `from` names. `taken` are the keys that belong to its object's other fields. */
export function keysFilling(
  name: string,
  taken: readonly string[],
  scope: Scope,
  rename: ReadonlyMap<string, string>,
): string[] {
  const converted = keysConvertedTo(name, scope, rename).filter((wire) => rename.has(wire) || !taken.includes(wire));
  return converted.length > 0 && rename.has(name) ? converted : [...new Set([name, ...converted])];
}
