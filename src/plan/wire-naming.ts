// The options that name keys, applied backwards: from declared names to the keys on the wire.
import { convertKey, skeletonOf } from "../keys/convert.js";
import { Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";
import type { ResolveSettings } from "../shape/resolve.js";
import { VERBATIM_KEYS } from "../shape/tags.js";

/** It is also the settings with which shapes are resolved for writing. */
export interface Naming extends ResolveSettings {
  /** The key to write for a name; `null` if each is written as it is. A `keys` function may give anything. */
  wireOf: ((name: string) => string) | null;
  /** Tells where `verbatim` applies. */
  root: Scope;
}

export function namingFor(settings: Settings): Naming {
  const { keys, rename } = settings;
  // Of two keys that are given one name, the first is written.
  const wires = new Map([...rename].reverse().map(([wire, name]) => [name, wire]));
  const wireOf = (name: string): string => wires.get(name) ?? (keys === undefined ? name : convertKey(name, keys));
  // The style that the value was decoded with is not known, so a path or a tag may be spelt in any.
  const common = keys === undefined ? wireOf : (name: string): string => skeletonOf(wireOf(name));
  const isIdle = keys === undefined && rename.size === 0;
  const root = Scope.root({
    ...settings,
    rename: new Map(),
    keys: keys && skeletonOf,
    convert: isIdle ? null : common,
  });
  const areAlike = (one: string, other: string): boolean =>
    root.mayStandFor(one, other) || root.mayStandFor(other, one);
  const matching = { ...VERBATIM_KEYS, mayStandFor: areAlike };
  return { wireOf: isIdle ? null : wireOf, root, keys: matching, unknownKeys: settings.unknownKeys, marked: null };
}
