// Derives types from the tally. Several nodes merge into one type if they are a map's members or a field's partitions.
import { skeletonOf } from "../keys/convert.js";
import { Kind } from "../model/model.js";
import {
  type Field,
  fieldsAt,
  type Group,
  itemsAt,
  kindsAt,
  membersAt,
  nodesOf,
  objectsAt,
  type PathNode,
  presenceOf,
  sum,
} from "./path-node.js";
import { areMaps, type Role } from "./records.js";
import { isTagName, MAX_VARIANTS } from "./tag-candidates.js";
import type { FieldType, ObjectType, TaggedType, Type } from "./type.js";
import { areExclusive, differ } from "./variants.js";

/** Some of the objects at a node. */
interface Selection {
  node: PathNode;
  group: Group;
}

/** Variants share the nodes before their tag, so nested unions multiply. The search for unions stops after this many types. */
const MAX_TYPES = 200_000;

export class TypeFinder {
  private made = 0;

  /** Without `isDetailed`, it finds no dates, integers or tags. */
  constructor(
    private readonly isDetailed: boolean,
    private readonly convert: (key: string) => string,
  ) {}

  typeOf(nodes: PathNode[], role: Role): Type {
    this.made += nodes.length;
    const kinds = kindsAt(nodes);
    const members = kinds.filter((kind) => kind !== Kind.Null).map((kind) => this.typeOfKind(kind, nodes, role));
    const isNullable = kinds.includes(Kind.Null);
    if (members.length === 0) return { kind: isNullable ? "null" : "unseen" };
    const inner: Type = members.length > 1 ? { kind: "union", members } : members[0];
    return isNullable ? { kind: "nullable", inner } : inner;
  }

  private typeOfKind(kind: Kind, all: PathNode[], role: Role): Type {
    const nodes = all.filter((node) => node.stats.counts[kind] > 0);
    switch (kind) {
      case Kind.Object:
        return this.typeOfObjects(nodes, role);
      case Kind.Array: {
        const isCut = nodes.some((node) => node.lacksItems);
        return { kind: "array", inner: isCut ? { kind: "any" } : this.typeOf(itemsAt(nodes), "item") };
      }
      case Kind.String:
        return { kind: this.isDetailed && nodes.every((node) => node.stats.areDates) ? "date" : "string" };
      case Kind.Number:
        if (!this.isDetailed || nodes.some((node) => node.stats.hasFraction)) {
          return { kind: "number", mayOverflow: nodes.some((node) => node.stats.mayOverflow) };
        }
        return { kind: nodes.some((node) => node.stats.hasUnsafeInteger) ? "bigint" : "int" };
      default:
        return { kind: "boolean" };
    }
  }

  private typeOfObjects(nodes: PathNode[], role: Role): Type {
    if (nodes.some((node) => node.lacksMembers)) return { kind: "record", inner: { kind: "any" } };
    const byKey = fieldsAt(nodes);
    if (areMaps(nodes, byKey, role)) return { kind: "record", inner: this.typeOf(membersAt(nodes), "member") };
    for (const key of this.isDetailed ? this.tagKeys(nodes, byKey) : []) {
      const tagged = this.made < MAX_TYPES && this.taggedBy(key, nodes, [...byKey.keys()]);
      if (tagged) return tagged;
    }
    const objects = objectsAt(nodes);
    const fields = [...byKey].map(([key, same]) => ({
      key,
      type: this.typeOf(nodesOf(same), "field"),
      isOptional: presenceOf(same) < objects,
    }));
    return { kind: "object", fields };
  }

  /** The keys that are candidates at every node, and that the decoder could not confuse with another. */
  private tagKeys(nodes: PathNode[], byKey: Map<string, Field[]>): string[] {
    const spellings = (key: string): string[] => [key, this.convert(key)].map(skeletonOf);
    const isAlone = (key: string): boolean =>
      [...byKey.keys()].every(
        (other) => other === key || !spellings(other).some((one) => spellings(key).includes(one)),
      );
    return nodes[0].candidates
      .map((field) => field.key)
      .filter((key) => nodes.every((node) => node.fields?.get(key)?.groups) && isAlone(key))
      .filter((key) => !(this.convert(key) in Object.prototype))
      .sort((one, other) => Number(isTagName(other)) - Number(isTagName(one)));
  }

  private taggedBy(key: string, nodes: PathNode[], keys: string[]): TaggedType | undefined {
    const byTag = new Map<string, Selection[]>();
    for (const node of nodes) {
      for (const [tag, group] of node.fields?.get(key)?.groups ?? []) {
        // A group is empty if its only objects were rolled back.
        if (countIn({ node, group }, key) === 0) continue;
        const same = byTag.get(tag);
        if (same) same.push({ node, group });
        else byTag.set(tag, [{ node, group }]);
      }
    }
    if (byTag.size < 2 || byTag.size > MAX_VARIANTS) return undefined;
    const others = keys.filter((other) => other !== key);
    const outlines = [...byTag.values()].map((selections) => presenceIn(selections, others, key));
    // In a small sample any string field can look like a tag. So unless the key is named like one, each value must
    // occur more than once and have its own set of keys.
    const isRepeated = [...byTag.values()].every((selections) => totalIn(selections, key) > 1);
    if (!isTagName(key) && !(isRepeated && areExclusive(outlines))) return undefined;

    const variants = [...byTag].map(([tag, selections], index) => {
      const typed = (field: Omit<FieldType, "type">): FieldType => ({
        ...field,
        type: this.typeOf(
          selections.flatMap((selection) => valuesIn(selection, field.key, key)),
          "field",
        ),
      });
      return { tag, type: { kind: "object", fields: outlines[index].map(typed) } satisfies ObjectType };
    });
    const isUnion = variants.some((one, index) =>
      variants.slice(0, index).some((other) => differ(one.type, other.type)),
    );
    return isUnion ? { kind: "tagged", key, variants } : undefined;
  }
}

function countIn({ node, group }: Selection, key: string): number {
  const field = node.fields?.get(key);
  return field === undefined ? 0 : (group.present.at(field.index) ?? 0);
}

/** How many of the selected objects have a key. */
const totalIn = (selections: Selection[], key: string): number =>
  sum(selections, (selection) => countIn(selection, key));

/** Those of the keys that the selected objects have. */
function presenceIn(selections: Selection[], keys: string[], tagKey: string): Omit<FieldType, "type">[] {
  const objects = totalIn(selections, tagKey);
  return keys.flatMap((key) => {
    const present = totalIn(selections, key);
    return present === 0 ? [] : { key, isOptional: present < objects };
  });
}

/** The nodes that hold the selected objects' values for a key. */
function valuesIn(selection: Selection, key: string, tagKey: string): PathNode[] {
  const { node, group } = selection;
  const field = node.fields?.get(key);
  if (field === undefined || countIn(selection, key) === 0) return [];
  if (node.discriminator?.key !== tagKey) return nodesOf([field]);
  return [field.nodes[0], field.nodes.at(group.partition)].filter((one) => one !== undefined);
}
