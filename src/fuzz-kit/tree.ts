// A document before it is text. Unlike a parsed value, it can hold duplicate keys and any spelling of a scalar.
import { hasProperty } from "../objects.js";

/** JSON text, an array, an object, or a value that has bounds. */
export type Tree = string | Tree[] | ObjectTree | BoundedTree;

interface BoundedTree {
  fitting: Tree;
  /** What an attack may put in its place. */
  edge: Tree;
}

interface ObjectTree {
  members: Member[];
}

/** A key as JSON text, quotes included, and its value. */
export type Member = [key: string, value: Tree];

export const isObjectTree = (tree: Tree): tree is ObjectTree =>
  typeof tree === "object" && hasProperty(tree, "members");

export const isBoundedTree = (tree: Tree): tree is BoundedTree => typeof tree === "object" && hasProperty(tree, "edge");

/** The value that a document has here, unless it is attacked. */
export const fittingOf = (tree: Tree): Tree => (isBoundedTree(tree) ? tree.fitting : tree);

export const member = (name: string, value: Tree): Member => [JSON.stringify(name), value];

/** The tree as text, with `gap` between its tokens. */
export function print(tree: Tree, gap = ""): string {
  if (typeof tree === "string") return tree;
  if (isBoundedTree(tree)) return print(tree.fitting, gap);
  if (Array.isArray(tree)) return `[${gap}${tree.map((item) => print(item, gap)).join(`,${gap}`)}]`;
  return `{${gap}${tree.members.map(([key, value]) => `${key}:${gap}${print(value, gap)}`).join(`,${gap}`)}}`;
}

/** The JSON text of a string, with a `\u` escape for each code unit that `isEscaped` picks. */
export function spell(text: string, isEscaped: (index: number) => boolean): string {
  const escaped = text.replace(/[\s\S]/gu, (character, index) =>
    isEscaped(index) ? escapeUnits(character) : JSON.stringify(character).slice(1, -1),
  );
  return `"${escaped}"`;
}

function childrenOf(tree: Tree): Tree[] {
  if (isBoundedTree(tree)) return [tree.fitting];
  return isObjectTree(tree) ? tree.members.map(([, value]) => value) : Array.isArray(tree) ? tree : [];
}

/** Every value in the tree, each before those inside it. */
export function valuesIn(tree: Tree): Tree[] {
  return [tree, ...childrenOf(tree).flatMap(valuesIn)];
}

/** A copy in which the value at that index of {@link valuesIn} is replaced. */
export function replaceAt(root: Tree, index: number, replacement: Tree): Tree {
  let passed = 0;
  const copy = (tree: Tree): Tree => {
    if (passed++ === index) return replacement;
    if (isBoundedTree(tree)) return copy(tree.fitting);
    if (isObjectTree(tree)) return { members: tree.members.map(([key, value]) => [key, copy(value)]) };
    return Array.isArray(tree) ? tree.map(copy) : tree;
  };
  return copy(root);
}

function escapeUnits(character: string): string {
  return character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
