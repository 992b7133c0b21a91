// Counts values into a tree of places. The open places are the stack, and the tree has a fixed budget.
import { parseDate } from "../handlers/dates.js";
import { Kind } from "../model/model.js";
import { Field, Place } from "./place.js";
import { hasProvedData, isId, MAX_NAME } from "./records.js";
import { countGroups, dropCandidate, mayBeCandidate, noteTag } from "./tag-candidates.js";

/** In places, or things of their size. Up to as much again is kept for those near the root. */
const BUDGET = 30_000;
const MAX_LEVELS = 32;

/** `parseDate` also takes eight digits, which are more often an id. */
const isDate = (text: string): boolean => /\D/.test(text) && parseDate(text) !== undefined;

export class Tally {
  /** Stands for an array of all the values that were matched. */
  private readonly top = new Place(null, 0);
  private container = this.top;
  /** The place and the field of the last key. */
  private member: Place | null = null;
  private field: Field | null = null;
  private spent = 0;

  /** Dates, integers and tags are looked for only if it `findsTypes`. An outline needs none of them. */
  constructor(readonly findsTypes: boolean) {}

  /** The place of the whole values, in a list that is empty until there is one. */
  get roots(): Place[] {
    return this.top.items === null ? [] : [this.top.items];
  }

  /** Returns whether to pass over the container. */
  open(isObject: boolean, start: number): boolean {
    const place = this.begin(isObject ? Kind.Object : Kind.Array, start);
    if (place === null) return true;
    place.isInObject = isObject;
    place.previous = null;
    place.division = 0;
    this.container = place;
    return false;
  }

  close(end: number): void {
    const place = this.container;
    if (place.isInObject && place.candidates.length > 0) this.spent += countGroups(place);
    place.bytes += end - place.start;
    place.start = -1;
    this.container = place.parent as Place;
  }

  /** Returns whether to pass over the member. */
  key(key: string, start: number): boolean {
    const { container } = this;
    const field = container.members === null ? this.findField(container, key) : null;
    let place = container.members;
    if (field !== null) {
      if (field.lastObject !== container.objects) field.present++;
      else if (field.groups !== null) dropCandidate(container, field);
      field.lastObject = container.objects;
      place = field.places[container.division] ?? this.addPlace(container, field);
    }
    this.field = field;
    this.member = place;
    if (place === null) container.lacksMembers = true;
    else place.start = start;
    return place === null;
  }

  /** Gives the scalar's place, if it has one. */
  scalar(kind: Kind, start: number, end: number): Place | null {
    const place = this.begin(kind, start);
    if (place === null) return null;
    place.bytes += end - place.start;
    place.start = -1;
    return place;
  }

  /** Whether the string that was just counted could still be a date or a tag. */
  wantsText(place: Place): boolean {
    return this.findsTypes && (place.areDates || this.candidate !== null);
  }

  /** `undefined` is a string too long to be either. */
  text(place: Place, text: string | undefined): void {
    const { candidate, container } = this;
    place.areDates &&= text !== undefined && isDate(text);
    if (candidate === null) return;
    if (text === undefined || !this.hasRoom(container)) dropCandidate(container, candidate);
    else this.spent += noteTag(container, candidate, text);
  }

  private get candidate(): Field | null {
    const { container, field } = this;
    return container.isInObject && field !== null && mayBeCandidate(container, field) ? field : null;
  }

  private begin(kind: Kind, start: number): Place | null {
    const { container } = this;
    let place = this.member;
    if (!container.isInObject) {
      place = container.items ??= this.makePlace(container);
      if (place === null) container.lacksItems = true;
      else place.start = start;
    }
    if (place !== null) place.counts[kind]++;
    return place;
  }

  /** Objects at one place tend to have their keys in one order, so the usual key is not looked up. */
  private findField(container: Place, key: string): Field | null {
    const { previous } = container;
    let field = previous === null ? container.first : previous.next;
    if (field === null || field.key !== key) {
      field = container.fields?.get(key) ?? this.addField(container, key);
      if (field === null) return null;
      // The parser's own copy is compared by identity.
      field.key = key;
      if (previous === null) container.first = field;
      else previous.next = field;
    }
    container.previous = field;
    return field;
  }

  private addField(container: Place, key: string): Field | null {
    if (!this.hasRoom(container)) return null;
    container.fields ??= new Map();
    const { fields } = container;
    if (key.length > MAX_NAME || hasProvedData(fields.size, container.ids)) {
      container.members = this.makePlace(container);
      return null;
    }
    const field = new Field(key, fields.size, this.spent);
    fields.set(key, field);
    if (isId(key)) container.ids++;
    this.spent += 1 + (key.length >> 6);
    return field;
  }

  private addPlace(container: Place, field: Field): Place | null {
    const place = this.makePlace(container);
    if (place !== null) field.places[container.division] = place;
    return place;
  }

  private makePlace(container: Place): Place | null {
    if (!this.hasRoom(container)) return null;
    this.spent++;
    return new Place(container, container.depth + 1);
  }

  private hasRoom({ depth }: Place): boolean {
    return depth <= MAX_LEVELS && this.spent < BUDGET + BUDGET / depth;
  }
}
