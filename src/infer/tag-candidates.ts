// Follows the fields that could be the tag of a union: those that every object has, once, with one of a few words.
import type { Field, Place } from "./place.js";
import { isName } from "./records.js";

export const MAX_VARIANTS = 64;

/** Besides those with a tag's name. */
const MAX_CANDIDATES = 4;

const TAG_NAME = /^[_$@]*(?:t|op|tag|event|action|object|role|method|typename|(?:\w*[_-])?(?:type|kind))$/i;
const CAMEL_TAG_NAME = /[a-z](?:Type|Kind)$/;
const WORD = /^\p{L}[\p{L}\p{N}_.:/ -]{0,63}$/u;

export const isTagName = (key: string): boolean => TAG_NAME.test(key) || CAMEL_TAG_NAME.test(key);

/** A field can become a candidate only with its first value, in the first object. */
export function mayBeCandidate(container: Place, field: Field): boolean {
  if (field.groups !== null) return true;
  if (container.objects > 1 || !isName(field.key) || field.key in Object.prototype) return false;
  const values = field.places.flatMap((place) => place?.counts ?? []);
  if (values.reduce((total, count) => total + count) > 1) return false;
  return container.candidates.length < MAX_CANDIDATES || (container.divider === null && isTagName(field.key));
}

/** Takes a candidate's value in the open object. Returns what that added to the tally, in places. */
export function noteTag(container: Place, field: Field, text: string): number {
  let group = field.groups?.get(text);
  const isNew = group === undefined;
  if (group === undefined) {
    if (!WORD.test(text) || field.groups?.size === MAX_VARIANTS) {
      dropCandidate(container, field);
      return 0;
    }
    if (field.groups === null) {
      field.groups = new Map();
      container.candidates = [...container.candidates, field];
      if (isTagName(field.key)) container.divider ??= field;
    }
    group = { number: field.groups.size + 1, objects: 0, present: [] };
    field.groups.set(text, group);
  }
  field.group = group;
  if (container.divider === field) container.division = group.number;
  return isNew ? 2 : 0;
}

export function dropCandidate(container: Place, field: Field): void {
  field.groups = field.group = null;
  container.candidates = container.candidates.filter((other) => other !== field);
}

/** Counts the fields of an object that has ended, under the value of each candidate. Returns what that added. */
export function countGroups(container: Place): number {
  let added = 0;
  for (const candidate of container.candidates) {
    const { group } = candidate;
    if (group === null) {
      dropCandidate(container, candidate);
      continue;
    }
    candidate.group = null;
    group.objects++;
    added += ((container.fields?.size ?? 0) >> 4) - (group.present.length >> 4);
    for (const { index, lastObject } of container.fields?.values() ?? []) {
      group.present[index] = (group.present[index] ?? 0) + (lastObject === container.objects ? 1 : 0);
    }
  }
  return added;
}
