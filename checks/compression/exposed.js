// Which property names must stay as they are, because code that the build does not rewrite can see them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/entries.js";
import { namesIn, nodesOf, partsOf, pathOf, propertyName } from "./source.js";

/** Their types describe what others make or read: the platform, tools, another copy of the package. */
const SHARED = [
  "shape/",
  "kernel/stats.ts",
  "scan/text.ts",
  "scan/utf8.ts",
  "handlers/schemas.ts",
  "stream/source.ts",
  "stream/message-head.ts",
  "interop/json-token.ts",
  "node/",
  "infer/options.ts",
  "infer/outline.ts",
  "infer/survey.ts",
  "infer/type.ts",
];
const LISTS_KEYS = /^(Object\.(keys|entries)|Reflect\.ownKeys|JSON\.stringify)$/;

const isForeign = (symbol) => symbol.declarations?.some((one) => !pathOf(one).startsWith("src/"));
const isCastType = (node) => node.parent !== undefined && ts.isAsExpression(node.parent) && node.parent.type === node;

/** Whether the property that a node names may be made or read elsewhere, or by a key that is worked out. */
function isExposed(node, name, checker) {
  const propertiesIn = (type) =>
    partsOf(type, checker).flatMap((part) => checker.getApparentType(part).getProperty(name) ?? []);
  const isShared = SHARED.some((start) => pathOf(node).startsWith(`src/${start}`));
  // A type in a cast may describe another library's object too.
  if (ts.isTypeElement(node)) return isShared || !!ts.findAncestor(node, isCastType);
  if (ts.isParameter(node)) return isShared;
  if (ts.isClassLike(node.parent)) {
    const bases = node.parent.heritageClauses?.flatMap(({ types }) => types) ?? [];
    const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    return (
      (isShared && !isPrivate) || bases.some((base) => propertiesIn(checker.getTypeAtLocation(base)).some(isForeign))
    );
  }
  if (ts.isObjectLiteralExpression(node.parent)) {
    const expected = checker.getContextualType(node.parent);
    const isTable = (part) => part.getStringIndexType() || part.flags & ts.TypeFlags.Any;
    return partsOf(expected, checker).some(isTable) || propertiesIn(expected).some(isForeign);
  }
  const found = propertiesIn(checker.getTypeAtLocation(ts.isBindingElement(node) ? node.parent : node.expression));
  return found.length === 0 || found.some(isForeign);
}

/** The names that a node uses as text: in a computed key, or through reflection. */
function namesAsText(node, checker) {
  const textsOf = (value) => partsOf(checker.getTypeAtLocation(value), checker).flatMap((part) => part.value ?? []);
  if (ts.isElementAccessExpression(node)) {
    // In brackets a name is not renamed, which is how to read another library's property of a name that is ours too.
    const property = checker.getSymbolAtLocation(node.argumentExpression);
    const isTheirs = ts.isStringLiteral(node.argumentExpression) && property && isForeign(property);
    return isTheirs ? [] : textsOf(node.argumentExpression);
  }
  if (ts.isComputedPropertyName(node)) return textsOf(node.expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) return textsOf(node.left);
  if (ts.isForInStatement(node)) return namesIn(node.expression, checker);
  if (!ts.isCallExpression(node)) return [];
  const called = node.expression.getText();
  if (LISTS_KEYS.test(called)) return namesIn(node.arguments[0], checker);
  return /^(Object|Reflect)\./.test(called) && node.arguments[1] ? textsOf(node.arguments[1]) : [];
}

function publicNames() {
  const folder = join(ROOT, "checks/api");
  return readdirSync(folder).flatMap((report) => {
    const code = readFileSync(join(folder, report), "utf8").split(/^```(?:ts)?\r?$/m)[1];
    const file = ts.createSourceFile(`${report}.ts`, code, ts.ScriptTarget.Latest, true);
    // The members of a namespace, such as `s`, are properties too.
    const isMember = (node) => ts.isExportSpecifier(node) && ts.findAncestor(node, ts.isModuleBlock);
    return [...nodesOf(file)].flatMap((node) => (isMember(node) ? node.name.text : (propertyName(node) ?? [])));
  });
}

export function exposedNames({ nodes, checker }) {
  const exposed = new Set(publicNames());
  for (const node of nodes) {
    for (const name of namesAsText(node, checker)) exposed.add(name);
    const name = propertyName(node);
    if (name !== undefined && !exposed.has(name) && isExposed(node, name, checker)) exposed.add(name);
  }
  return exposed;
}
