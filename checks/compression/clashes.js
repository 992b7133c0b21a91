// Which properties may not share a short name.
import ts from "typescript";
import { namesIn, partsOf, propertyName } from "./source.js";

const isMerge = (node) => ts.isCallExpression(node) && node.expression.getText() === "Object.assign";
const makesObjects = (node) => ts.isClassLike(node) || ts.isObjectLiteralExpression(node) || isMerge(node);
const describesObjects = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);

/** Gives a test of two names: whether one object may have both, or may be asked for one while it has the other. */
export function clashesIn({ nodes, checker }) {
  const clashes = new Map();
  const add = (names, others) => {
    for (const name of names) clashes.set(name, new Set([...(clashes.get(name) ?? []), ...others]));
  };
  const forms = nodes
    .filter((node) => makesObjects(node) || describesObjects(node))
    .map((node) => {
      const expected = ts.isObjectLiteralExpression(node) ? partsOf(checker.getContextualType(node), checker) : [];
      const declared = expected.flatMap((part) => part.getProperties().map(({ name }) => name));
      // The type of a class expression is that of the class, and not of its instances.
      const members = ts.isClassExpression(node) ? node.members.map(propertyName) : [];
      return {
        node,
        type: checker.getTypeAtLocation(node),
        names: [...namesIn(node, checker), ...declared, ...members],
      };
    });
  for (const { names } of forms) add(names, names);

  // An optional property may be asked of, or added to, any object that fits the type.
  for (const { node, type } of forms) {
    const optional = node.members?.filter((member) => member.questionToken).map(propertyName) ?? [];
    if (optional.length === 0) continue;
    const fitting = forms.filter((form) => checker.isTypeAssignableTo(form.type, type));
    add(
      optional,
      fitting.flatMap(({ names }) => names),
    );
  }
  const has = (one, other) => clashes.get(one)?.has(other) ?? true;
  return (one, other) => has(one, other) || has(other, one);
}
