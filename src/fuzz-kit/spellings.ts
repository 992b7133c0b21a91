import { convertKey, KEY_STYLES } from "../keys/convert.js";
import type { Scope } from "../model/scope.js";

/** A name, and then how each key style writes it. */
export function inEveryStyle(name: string): string[] {
  return [...new Set([name, ...KEY_STYLES.map((style) => convertKey(name, style))])];
}

/** The keys that the options turn into this name: `full_name` for `fullName`, under `keys: "camel"`. */
export function keysConvertedTo(name: string, { convert }: Scope, rename: ReadonlyMap<string, string>): string[] {
  if (convert === null) return [name];
  return [...new Set([...inEveryStyle(name), ...rename.keys()])].filter((wire) => convert(wire) === name);
}

/** The keys that fill a field with no `from` names. `taken` are the names of its object's other fields. */
export function keysFilling(
  name: string,
  taken: readonly string[],
  scope: Scope,
  rename: ReadonlyMap<string, string>,
): string[] {
  const isTaken = (wire: string): boolean => {
    const converted = scope.convert?.(wire) ?? wire;
    if (!scope.renames(wire) && (wire === name || taken.includes(wire))) return wire !== name;
    return converted !== name && taken.some((other) => scope.standsFor(wire, other));
  };
  const spellings = new Set([...inEveryStyle(name), ...rename.keys()]);
  return [...spellings].filter((wire) => scope.standsFor(wire, name) && !isTaken(wire));
}
