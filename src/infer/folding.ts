// Folding merges the subtrees of all the keys of a map into one. It shrinks the tree and loses no count.
import { Kind } from "../model/model.js";
import { exampleOfText } from "./literals.js";
import { Field, fieldsAt, fieldsOf, Group, itemsAt, kindsAt, membersAt, nodesOf, PathNode } from "./path-node.js";
import { areMaps, doKeysRecur, type FieldsByKey, haveLikeObjects, MIN_EVIDENCE, type Role } from "./records.js";
import { dropCandidate, MAX_VARIANTS, weightOfGroup } from "./tag-candidates.js";

/** An object with more keys is folded whatever they look like. */
export const MAX_COLUMNS = 2048;

/** Folding cannot be undone, so a smaller subtree is not folded while the input is being read. */
const MIN_WEIGHT_TO_FOLD = 256;

/** A subtree lighter than this is a detail, and not part of the document's overall structure. */
const MAX_DETAIL_WEIGHT = 4000;

type MapRule = (nodes: readonly PathNode[], byKey: FieldsByKey) => boolean;

const isContainer = (kind: Kind): boolean => kind === Kind.Object || kind === Kind.Array;

/** The share of the keys that hold an object or an array. */
const containerShare = (byKey: FieldsByKey): number =>
  [...byKey.values()].filter((fields) => kindsAt(nodesOf(fields)).some(isContainer)).length / byKey.size;

const isDetail = (nodes: readonly PathNode[]): boolean => weightOf(nodes, MAX_DETAIL_WEIGHT) < MAX_DETAIL_WEIGHT;

/** What else to fold when memory runs short, mildest first. A folded value is still counted, unlike a skipped one. */
export const RULES_UNDER_PRESSURE: readonly MapRule[] = [
  () => false,
  (nodes, byKey) => byKey.size >= MIN_EVIDENCE && containerShare(byKey) === 1 && !doKeysRecur(nodes, byKey),
  (nodes, byKey) => byKey.size > 2 && containerShare(byKey) === 1 && isDetail(nodes),
  (_nodes, byKey) => byKey.size >= MIN_EVIDENCE && containerShare(byKey) > 0.5,
  (nodes, byKey) => byKey.size > 1 && haveLikeObjects(nodes),
];

export const weightOfKey = (key: string): number => 1 + (key.length >> 6);

/** The memory that these subtrees take, in units of about one node. Counting may stop at `limit`. */
export function weightOf(nodes: readonly PathNode[], limit = Infinity): number {
  let weight = 0;
  function add(node: PathNode | null | undefined): void {
    if (!node || weight >= limit) return;
    weight++;
    add(node.items);
    add(node.members);
    for (const field of node.fields?.values() ?? []) {
      weight += weightOfKey(field.key);
      for (const group of field.groups?.values() ?? []) weight += weightOfGroup(group);
      field.nodes.forEach(add);
    }
  }
  nodes.forEach(add);
  return weight;
}

/** Folds the heavy subtrees that a rule takes for maps, at and below one path. */
export function foldMaps(nodes: PathNode[], role: Role, isMap: MapRule, transaction: number): void {
  if (weightOf(nodes, MIN_WEIGHT_TO_FOLD) < MIN_WEIGHT_TO_FOLD) return;
  const byKey = fieldsAt(nodes);
  if (areMaps(nodes, byKey, role) || isMap(nodes, byKey)) {
    for (const node of nodes) if (node.fields !== null) fold(node, transaction);
    foldMaps(membersAt(nodes), "member", isMap, transaction);
  } else {
    for (const fields of byKey.values()) foldMaps(nodesOf(fields), "field", isMap, transaction);
  }
  foldMaps(itemsAt(nodes), "item", isMap, transaction);
}

/** Turns a node's fields into `members`. A subtree that is still being read stays as it is, until a later fold. */
export function fold(node: PathNode, transaction: number): void {
  const fields = fieldsOf(node);
  if (fields.length > 0) node.keyExample ||= exampleOfText(fields[0].key);
  node.members ??= new PathNode();
  if (node.members.isOpen) return;
  node.fields = node.first = node.previous = node.discriminator = null;
  node.candidates = [];
  for (const field of fields) {
    for (const value of nodesOf([field])) {
      if (!value.isOpen) merge(node.members, value, transaction);
      else {
        // A new field, since the old one links to the others and would keep them alive.
        const kept = new Field(field.key, 0, field.order, field.isPartial);
        kept.nodes[0] = value;
        node.fields = new Map([[kept.key, kept]]);
      }
    }
  }
}

/** Adds `source` to `target` and returns the result. Neither may be open, and `source` is used up. */
function merge(target: PathNode | null | undefined, source: PathNode, transaction: number): PathNode {
  if (!target) return source;
  if (source.items !== null) target.items = merge(target.items, source.items, transaction);
  if (target.members === null && source.members === null) mergeFields(target, source, transaction);
  if (target.members !== null || source.members !== null || (target.fields?.size ?? 0) > MAX_COLUMNS) {
    fold(target, transaction);
    fold(source, transaction);
    merge(target.members, source.members as PathNode, transaction);
    target.keyExample ||= source.keyExample;
  }
  target.lacksItems ||= source.lacksItems;
  target.lacksMembers ||= source.lacksMembers;
  target.save(transaction);
  source.save(transaction);
  target.stats.add(source.stats);
  target.saved.add(source.saved);
  return target;
}

/** Moves the fields of `source` to `target`, whose stats must not include those of `source` yet. */
function mergeFields(target: PathNode, source: PathNode, transaction: number): void {
  if (target.fields === null && target.objects === 0) {
    target.fields = source.fields;
    target.candidates = source.candidates;
    target.discriminator = source.discriminator;
  } else {
    if (source.lacksMembers) for (const field of fieldsOf(target)) field.isPartial ||= !source.fields?.has(field.key);
    const pairs = fieldsOf(source).map((from) => [matchingField(target, from), from] as const);
    const partitions = source.objects === 0 ? [] : mergeCandidates(target, source, pairs, transaction);
    for (const [to, from] of pairs) {
      from.nodes.forEach((node, index) => {
        const partition = partitions.at(index) ?? 0;
        if (node) to.nodes[partition] = merge(to.nodes.at(partition), node, transaction);
      });
    }
  }
  source.fields = null;
}

function matchingField(target: PathNode, from: Field): Field {
  target.fields ??= new Map();
  const field = target.fields.get(from.key) ?? new Field(from.key, target.fields.size, from.order, target.lacksMembers);
  target.fields.set(from.key, field);
  field.order = Math.min(field.order, from.order);
  field.isPartial ||= from.isPartial;
  return field;
}

/** Keeps the tag candidates that both nodes have. Returns the target's partition for each of the source's. */
function mergeCandidates(
  target: PathNode,
  source: PathNode,
  pairs: (readonly [to: Field, from: Field])[],
  transaction: number,
): number[] {
  const partitions = [0];
  for (const candidate of target.candidates) {
    const groups = candidate.groups as Map<string, Group>;
    const other = source.fields?.get(candidate.key);
    if (!other?.groups || new Set([...groups.keys(), ...other.groups.keys()]).size > MAX_VARIANTS) {
      dropCandidate(target, candidate);
      continue;
    }
    for (const [tag, added] of other.groups) {
      const group = groups.get(tag) ?? new Group(groups.size + 1);
      groups.set(tag, group);
      group.save(transaction);
      added.save(transaction);
      for (const counts of ["present", "saved"] as const) {
        while (group[counts].length < (target.fields?.size ?? 0)) group[counts].push(0);
        for (const [to, from] of pairs) group[counts][to.index] += added[counts].at(from.index) ?? 0;
      }
      if (candidate === target.discriminator && other === source.discriminator) partitions.push(group.partition);
    }
  }
  return partitions;
}
