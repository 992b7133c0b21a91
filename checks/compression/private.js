import ts from "typescript";
import { CORE_FOLDERS } from "../../scripts/entries.js";
import { exposedNames } from "./exposed.js";
import { isDefinition, pathOf, propertyName } from "./source.js";

const CORE = new RegExp(`^src/(${CORE_FOLDERS})/`);

const propertiesOfCore = ({ nodes }) => nodes.filter((node) => propertyName(node) && CORE.test(pathOf(node)));

/** How often the core uses each name of a property. */
export function countUses(source) {
  const uses = new Map();
  for (const name of propertiesOfCore(source).map(propertyName)) uses.set(name, (uses.get(name) ?? 0) + 1);
  return uses;
}

const givesProperty = (node) => propertyName(node) && (isDefinition(node) || ts.isAssignmentTarget(node));

/** The names that the source gives to objects, which no other name may become. */
export const takenNames = ({ nodes }) => new Set(nodes.filter(givesProperty).map(propertyName));

/** The names that the core defines and nothing else can see, where they are worth shortening. */
export function privateNames(source) {
  const exposed = exposedNames(source);
  const defined = takenNames({ nodes: propertiesOfCore(source) });
  return [...defined].filter((name) => !exposed.has(name) && name.length > 2).sort();
}
