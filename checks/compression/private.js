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

const givesProperty = (node) => propertyName(node) && (isDefinition(node) || ts.isAssignmentTarget(node));

/** The names that the source gives to objects, which no other name may become. */
export const takenNames = ({ nodes }) => new Set(nodes.filter(givesProperty).map(propertyName));

/** The names that the core defines and nothing else can see, where they are worth shortening. */
export function privateNames(source) {
  const exposed = exposedNames(source);
  const defined = takenNames({ nodes: source.nodes.filter((node) => CORE.test(pathOf(node))) });
  return [...defined].filter((name) => !exposed.has(name) && name.length > 2).sort();
}
