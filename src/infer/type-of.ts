// From the tally to types. Several places make one type where a record or a tag's values bring them together.
import { skeletonOf } from "../keys/convert.js";
import { Kind } from "../model/model.js";
import { type Field, fieldsAt, type Group, itemsAt, kindsAt, type Place, placesOf, sum } from "./place.js";
import { recordMembers } from "./records.js";
import { isTagName, MAX_VARIANTS } from "./tag-candidates.js";
import type { FieldType, ObjectType, TaggedType, Type } from "./type.js";
import { areExclusive, differ } from "./variants.js";

/** Some of the objects at a place. */
interface Selection {
  place: Place;
  group: Group;
}

/** Variants share the places before their tag, so nested unions multiply. This many types end the search for more. */
const MAX_TYPES = 200_000;

export class TypeFinder {
  private made = 0;

  /** Unless it `isDetailed`, it gives only JSON's own kinds. */
  constructor(
    private readonly isDetailed: boolean,
    private readonly convert: (key: string) => string,
  ) {}

  typeOf(places: Place[]): Type {
    this.made += places.length;
    const kinds = kindsAt(places);
    const members = kinds.filter((kind) => kind !== Kind.Null).map((kind) => this.typeOfKind(kind, places));
    const isNullable = kinds.includes(Kind.Null);
    if (members.length === 0) return { kind: isNullable ? "null" : "unseen" };
    const inner: Type = members.length > 1 ? { kind: "union", members } : members[0];
    return isNullable ? { kind: "nullable", inner } : inner;
  }

  private typeOfKind(kind: Kind, all: Place[]): Type {
    const places = all.filter((place) => place.counts[kind] > 0);
    switch (kind) {
      case Kind.Object:
        return this.typeOfObjects(places);
      case Kind.Array: {
        const isCut = places.some((place) => place.lacksItems);
        return { kind: "array", inner: isCut ? { kind: "any" } : this.typeOf(itemsAt(places)) };
      }
      case Kind.String:
        return { kind: this.isDetailed && places.every((place) => place.areDates) ? "date" : "string" };
      case Kind.Number:
        if (!this.isDetailed || places.some((place) => place.hasFraction)) return { kind: "number" };
        return { kind: places.some((place) => place.hasUnsafeInteger) ? "bigint" : "int" };
      default:
        return { kind: "boolean" };
    }
  }

  private typeOfObjects(places: Place[]): Type {
    if (places.some((place) => place.lacksMembers)) return { kind: "record", inner: { kind: "any" } };
    const byKey = fieldsAt(places);
    const members = recordMembers(places, byKey);
    if (members) return { kind: "record", inner: this.typeOf(members) };
    for (const key of this.isDetailed ? this.tagKeys(places, byKey) : []) {
      const tagged = this.made < MAX_TYPES && this.taggedBy(key, places, [...byKey.keys()]);
      if (tagged) return tagged;
    }
    const objects = sum(places, (place) => place.objects);
    const fields = [...byKey].map(([key, same]) => ({
      key,
      type: this.typeOf(placesOf(same)),
      isOptional: sum(same, (field) => field.present) < objects,
    }));
    return { kind: "object", fields };
  }

  /** The keys that are candidates at every place, and that the decoder could not confuse with another. */
  private tagKeys(places: Place[], byKey: Map<string, Field[]>): string[] {
    const spellings = (key: string): string[] => [key, this.convert(key)].map(skeletonOf);
    const isAlone = (key: string): boolean =>
      [...byKey.keys()].every(
        (other) => other === key || !spellings(other).some((one) => spellings(key).includes(one)),
      );
    return places[0].candidates
      .map((field) => field.key)
      .filter((key) => places.every((place) => place.fields?.get(key)?.groups) && isAlone(key))
      .filter((key) => !(this.convert(key) in Object.prototype))
      .sort((one, other) => Number(isTagName(other)) - Number(isTagName(one)));
  }

  private taggedBy(key: string, places: Place[], keys: string[]): TaggedType | undefined {
    const byTag = new Map<string, Selection[]>();
    for (const place of places) {
      for (const [tag, group] of place.fields?.get(key)?.groups ?? []) {
        const same = byTag.get(tag);
        if (same) same.push({ place, group });
        else byTag.set(tag, [{ place, group }]);
      }
    }
    if (byTag.size < 2 || byTag.size > MAX_VARIANTS) return undefined;
    const others = keys.filter((other) => other !== key);
    const outlines = [...byTag.values()].map((selections) => presenceIn(selections, others));
    // Any word can seem to explain a few objects. Without a tag's name it must do so again and again.
    const isRepeated = [...byTag.values()].every((selections) => objectsIn(selections) > 1);
    if (!isTagName(key) && !(isRepeated && areExclusive(outlines))) return undefined;

    const variants = [...byTag].map(([tag, selections], index) => {
      const typed = (field: Omit<FieldType, "type">): FieldType => ({
        ...field,
        type: this.typeOf(selections.flatMap((selection) => valuesIn(selection, field.key, key))),
      });
      return { tag, type: { kind: "object", fields: outlines[index].map(typed) } satisfies ObjectType };
    });
    const isUnion = variants.some((one, index) =>
      variants.slice(0, index).some((other) => differ(one.type, other.type)),
    );
    return isUnion ? { kind: "tagged", key, variants } : undefined;
  }
}

const objectsIn = (selections: Selection[]): number => sum(selections, ({ group }) => group.objects);

const countIn = ({ place, group }: Selection, key: string): number =>
  group.present[place.fields?.get(key)?.index ?? -1] ?? 0;

/** Those of the keys that the selected objects have. */
function presenceIn(selections: Selection[], keys: string[]): Omit<FieldType, "type">[] {
  const objects = objectsIn(selections);
  return keys.flatMap((key) => {
    const present = sum(selections, (selection) => countIn(selection, key));
    return present === 0 ? [] : { key, isOptional: present < objects };
  });
}

/** The places that hold the selected objects' values for a key. */
function valuesIn(selection: Selection, key: string, tagKey: string): Place[] {
  const { place, group } = selection;
  const field = place.fields?.get(key);
  if (field === undefined || countIn(selection, key) === 0) return [];
  if (place.divider?.key !== tagKey) return placesOf([field]);
  return [field.places[0], field.places[group.number]].filter((one) => one !== undefined);
}
