import ts from "typescript";
import { CORE_FOLDERS } from "../../scripts/entries.js";
import { exposedNames } from "./exposed.js";
import { isDefinition, pathOf, propertyName } from "./source.js";

const CORE = new RegExp(`^src/(${CORE_FOLDERS})/`);

/** How often the core uses each name that any property in the source has. */
export function countUses({ nodes }) {
  const uses = new Map();
  for (const node of nodes) {
    const name = propertyName(node);
    if (name !== undefined) uses.set(name, (uses.get(name) ?? 0) + (CORE.test(pathOf(node)) ? 1 : 0));
  }
  return uses;
}

/** The names that the core defines and nothing else can see, where they are worth shortening. */
export function privateNames(source) {
  const exposed = exposedNames(source);
  const defined = source.nodes
    .filter((node) => propertyName(node) && CORE.test(pathOf(node)))
    .filter((node) => isDefinition(node) || ts.isAssignmentTarget(node))
    .map(propertyName);
  return [...new Set(defined)].filter((name) => !exposed.has(name) && name.length > 2).sort();
}
