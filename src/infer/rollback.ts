// Takes the counts of a half-read value out of the tree again.
import { Kind } from "../model/model.js";
import { childrenAt, countAt, fieldsAt, itemsAt, membersAt, nodesOf, PathNode } from "./path-node.js";
import { areMaps, type Role } from "./records.js";

/** Undoes what a transaction did at and below a node. */
export function rollBack(node: PathNode, transaction: number): void {
  if (node.savedIn !== transaction) return;
  node.stats.copy(node.saved);
  node.start = -1;
  for (const candidate of node.candidates) {
    candidate.group = null;
    for (const group of candidate.groups?.values() ?? []) {
      if (group.savedIn === transaction) group.present = group.saved.slice();
    }
  }
  for (const child of childrenAt([node])) rollBack(child, transaction);
}

/** Forgets all that was counted at and below a node. */
export function clear(node: PathNode): void {
  Object.assign(node, new PathNode());
}

/**
 * Finds the item that a fault cut short: the outermost open container that has finished values at the same path.
 * Failing that, it is the first item of the innermost open array. The containers around it still count.
 */
export function findHalfRead(nodes: PathNode[], role: Role): PathNode | undefined {
  const open = nodes.find((node) => node.isOpen);
  if (open === undefined) return undefined;
  if (countAt(nodes) > 1) return open;
  if (open.stats.counts[Kind.Array] > 0) {
    const items = itemsAt(nodes);
    return findHalfRead(items, "item") ?? items.find((item) => item.isOpen && !hasOpenArray(item));
  }
  const byKey = fieldsAt(nodes);
  if (areMaps(nodes, byKey, role)) return findHalfRead(membersAt(nodes), "member");
  return findHalfRead([...byKey.values()].map(nodesOf).find((same) => same.some((node) => node.isOpen)) ?? [], "field");
}

const hasOpenArray = (node: PathNode): boolean =>
  node.isOpen && (node.objectId === 0 || membersAt([node]).some(hasOpenArray));
