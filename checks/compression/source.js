// The library's source as the type checker sees it.
import { join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/entries.js";

export const pathOf = (node) => relative(ROOT, node.getSourceFile().fileName).replaceAll("\\", "/");

export function* nodesOf(node) {
  yield node;
  for (const child of node.getChildren()) yield* nodesOf(child);
}

/** Every node of src/, and a checker for them. `extra` adds files, as texts by path. */
export function readSource(extra = {}) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => extra[path] ?? ts.sys.readFile(path);
  const program = ts.createProgram([...fileNames, ...Object.keys(extra)], options, host);
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().filter((file) => pathOf(file).startsWith("src/"));
  return { checker, nodes: files.flatMap((file) => [...nodesOf(file)]) };
}

export const isDefinition = (node) =>
  ts.isClassElement(node) || ts.isObjectLiteralElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);

/** The identifier with which a node defines, declares or reads a property. */
export function propertyName(node) {
  let name;
  if (ts.isBindingElement(node)) {
    if (ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) name = node.propertyName ?? node.name;
  } else if (ts.isPropertyAccessExpression(node) || ts.isTypeElement(node) || (node.parent && isDefinition(node))) {
    name = node.name;
  }
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The members of a union or an intersection; for a type parameter, those of its constraint. */
export function partsOf(type, checker) {
  if (type === undefined) return [];
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnionOrIntersection() ? known.types.flatMap((part) => partsOf(part, checker)) : [known];
}

/** The name of each property that a value may have, going by its type. */
export const namesIn = (value, checker) =>
  partsOf(checker.getTypeAtLocation(value), checker).flatMap((part) => part.getProperties().map(({ name }) => name));
