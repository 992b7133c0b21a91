// What is known about the values that were met at one path. Places form a tree, and only counts grow with the input.
import { Kind } from "../model/model.js";

/** How much a scalar tells as an example. */
export const enum Worth {
  None,
  Null,
  EmptyString,
  Full,
}

export class Place {
  /** By `Kind`. */
  readonly counts = [0, 0, 0, 0, 0, 0];
  /** Of the finished values, with their keys. */
  bytes = 0;
  /** Where the unfinished value starts, or -1. No place lies inside itself, so there is at most one. */
  start = -1;
  /** A scalar as JSON, cut short. */
  example = "";
  exampleWorth = Worth.None;
  areDates = true;
  hasFraction = false;
  hasUnsafeInteger = false;

  items: Place | null = null;
  fields: Map<string, Field> | null = null;
  /** How many of the fields have a key like an id. */
  ids = 0;
  /** Set once the keys have proved to be data. It takes every member from then on. */
  members: Place | null = null;
  /** Some items or members were passed over, for want of room. */
  lacksItems = false;
  lacksMembers = false;

  /** The first field of the last object. */
  first: Field | null = null;
  /** The fields that may yet prove to be a tag. */
  candidates: Field[] = NO_FIELDS;
  /** The candidate that has a tag's name. The members after it are tallied apart for each of its values. */
  divider: Field | null = null;

  // About the open container.
  isInObject = false;
  previous: Field | null = null;
  /** The index into each field's `places`. */
  division = 0;

  constructor(
    readonly parent: Place | null,
    readonly depth: number,
  ) {}

  get objects(): number {
    return this.counts[Kind.Object];
  }
}

const NO_FIELDS: Field[] = [];

/** One key of the objects at a place. */
export class Field {
  /** The field that last came after this one. */
  next: Field | null = null;
  /** How many objects have it, and the number of the last. */
  present = 0;
  lastObject = 0;
  /** Its values before the divider, and then after each value of the divider. */
  readonly places: (Place | undefined)[] = [undefined];
  /** While it is a candidate: the objects by its value, and the group of the open one. */
  groups: Map<string, Group> | null = null;
  group: Group | null = null;

  constructor(
    public key: string,
    /** Among the fields of its place. */
    readonly index: number,
    /** Among all fields. */
    readonly order: number,
  ) {}
}

/** The objects in which a candidate has one value. */
export interface Group {
  /** From 1. */
  readonly number: number;
  objects: number;
  /** How many have each field, by its index. */
  readonly present: number[];
}

export const sum = <Item>(items: readonly Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

export const countAt = (places: readonly Place[]): number => sum(places, (place) => sum(place.counts, Number));

/** The kinds of value that were met at any of these places. */
export const kindsAt = (places: readonly Place[]): Kind[] =>
  [Kind.Object, Kind.Array, Kind.String, Kind.Number, Kind.Boolean, Kind.Null].filter((kind) =>
    places.some((place) => place.counts[kind] > 0),
  );

export const itemsAt = (places: readonly Place[]): Place[] => places.flatMap((place) => place.items ?? []);

export const placesOf = (fields: readonly Field[]): Place[] =>
  fields.flatMap((field) => field.places.filter((place) => place !== undefined));

/** The fields of all these places by key, in the order in which they were first met. */
export function fieldsAt(places: readonly Place[]): Map<string, Field[]> {
  const byKey = new Map<string, Field[]>();
  const all = places.flatMap((place) => [...(place.fields?.values() ?? [])]);
  for (const field of all.sort((one, other) => one.order - other.order)) {
    const same = byKey.get(field.key);
    if (same) same.push(field);
    else byKey.set(field.key, [field]);
  }
  return byKey;
}
