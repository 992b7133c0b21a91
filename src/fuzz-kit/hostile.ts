import * as fc from "fast-check";
import { hasProperty } from "../objects.js";
import type { Template } from "../shape/types.js";
import { type Attack, attacks } from "./attacks.js";
import { toUtf8 } from "./bytes.js";
import { type DocumentOptions, type Draft, draftsFor, printDraft } from "./documents.js";
import { isBoundedTree, isObjectTree, replaceAt, type Tree, valuesIn } from "./tree.js";

const QUOTE = 0x22;

/** A stray byte, a lone continuation, an overlong form, a cut character, a surrogate, and one past U+10FFFF. */
const BAD_UTF_8 = [[0xff], [0x80], [0xc0, 0xa2], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80]];

/** Byte order marks, true and false, and the start of a gzip file. */
const PREFIXES = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0, 0, 0xfe, 0xff],
  [0x1f, 0x8b, 0x08],
];

type Damage = (bytes: Uint8Array, place: number) => Uint8Array;

function splice(bytes: Uint8Array, start: number, removed: number, added: readonly number[]): Uint8Array {
  return Uint8Array.from([...bytes.subarray(0, start), ...added, ...bytes.subarray(start + removed)]);
}

const DAMAGE = fc.oneof(
  fc.constant<Damage>((bytes, place) => bytes.slice(0, place)),
  // After a quote, since only inside a string does a lax decoder let them through.
  fc.constantFrom(...BAD_UTF_8).map(
    (bad): Damage =>
      (bytes, place) =>
        splice(bytes, bytes.indexOf(QUOTE, place) + 1, 0, bad),
  ),
  fc.tuple(fc.nat(1), fc.array(fc.nat(255), { maxLength: 2 })).map(
    ([removed, added]): Damage =>
      (bytes, place) =>
        splice(bytes, place, removed, added),
  ),
  fc.constantFrom(...PREFIXES).map(
    (prefix): Damage =>
      (bytes) =>
        splice(bytes, 0, 0, prefix),
  ),
);

function strike(tree: Tree, place: number, attack: Attack): Tree {
  const values = valuesIn(tree);
  if (hasProperty(attack, "value")) return replaceAt(tree, place % values.length, attack.value);
  if (hasProperty(attack, "isEdge")) {
    const bounded = values.flatMap((value, index) => (isBoundedTree(value) ? [{ index, ...value }] : []));
    const { index, edge } = bounded[place % bounded.length] ?? { index: place % values.length, edge: "null" };
    return replaceAt(tree, index, edge);
  }
  const objects = values.flatMap((value, index) => (isObjectTree(value) ? [{ index, ...value }] : []));
  const { index, members } = objects[place % objects.length] ?? { index: place % values.length, members: [] };
  return replaceAt(tree, index, { members: attack.members(members) });
}

function attacked(draft: Draft, place: number, attack: Attack): string {
  const trees = draft.trees.length > 0 ? draft.trees : ["null"];
  const index = place % trees.length;
  return printDraft({
    ...draft,
    trees: trees.map((tree, other) => (other === index ? strike(tree, place >> 2, attack) : tree)),
  });
}

/**
 * A fast-check arbitrary of inputs that attack a shape, or any JSON reader. Each is a document that fits, with one
 * thing done to it, so the attack gets past the first check. Damaged bytes come as a `Uint8Array`, the rest as text.
 */
export function hostile(shape?: Template, options: DocumentOptions = {}): fc.Arbitrary<string | Uint8Array> {
  const { drafts, settings, hasEdges } = draftsFor(shape, options, true);
  // Unbiased, or most attacks would land on the root.
  const places = fc.noBias(fc.nat(0xffff));
  const texts = fc.tuple(drafts, places, attacks(settings.limits, hasEdges)).map((choices) => attacked(...choices));
  const damaged = fc.tuple(drafts, places, DAMAGE).map(([draft, place, damage]) => {
    const bytes = toUtf8(printDraft(draft));
    return damage(bytes, place % Math.max(bytes.length, 1));
  });
  return fc.oneof({ arbitrary: texts, weight: 4 }, damaged);
}
