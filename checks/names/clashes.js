// Which properties may not share a short name.
import ts from "typescript";
import { namesIn, propertyName } from "./source.js";

/** Gives a test of two names: whether one object may have both, or may be asked for one while it has the other. */
export function clashesIn({ nodes, checker }) {
  const optional = new Set();
  const neighbours = new Map();
  for (const node of nodes) {
    // Any object that fits the type may be asked for it, whatever else that object has.
    if (node.questionToken) optional.add(propertyName(node));
    const isMerge = ts.isCallExpression(node) && node.expression.getText() === "Object.assign";
    if (!isMerge && !ts.isClassLike(node) && !ts.isObjectLiteralExpression(node) && !ts.isInterfaceDeclaration(node)) {
      continue;
    }
    const names = namesIn(node, checker);
    if (ts.isClassExpression(node)) names.push(...node.members.map(propertyName));
    for (const name of names) neighbours.set(name, new Set([...(neighbours.get(name) ?? []), ...names]));
  }
  return (one, other) => optional.has(one) || optional.has(other) || (neighbours.get(one)?.has(other) ?? true);
}
