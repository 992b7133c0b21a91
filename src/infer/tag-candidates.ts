// Tracks the fields that could be a union's tag: those that every object has once, with one of a few short strings.
import { countAt, type Field, Group, nodesOf, type PathNode } from "./path-node.js";
import { isName } from "./records.js";

export const MAX_VARIANTS = 64;

/** A field that is named like a tag does not count towards this limit. */
const MAX_CANDIDATES = 4;

const TAG_NAME = /^[_$@]*(?:t|op|tag|event|action|object|role|method|typename|(?:\w*[_-])?(?:type|kind))$/i;
const CAMEL_TAG_NAME = /[a-z](?:Type|Kind)$/;
const TAG_VALUE = /^\p{L}[\p{L}\p{N}_.:/ -]{0,63}$/u;

export const isTagName = (key: string): boolean => TAG_NAME.test(key) || CAMEL_TAG_NAME.test(key);

/** A field can become a candidate only with its first value, in the first object. */
export function mayBeCandidate(container: PathNode, field: Field): boolean {
  if (field.groups !== null) return true;
  if (container.objects > 1 || !isName(field.key) || field.key in Object.prototype) return false;
  if (countAt(nodesOf([field])) > 1) return false;
  return container.candidates.length < MAX_CANDIDATES || (container.discriminator === null && isTagName(field.key));
}

export const weightOfGroup = (group: Group): number => 2 + (group.present.length >> 3);

/** Takes a candidate's value in the open object. Returns the weight that this added to the tree. */
export function noteTag(container: PathNode, field: Field, text: string): number {
  let group = field.groups?.get(text);
  const isNew = group === undefined;
  if (group === undefined) {
    if (!TAG_VALUE.test(text) || field.groups?.size === MAX_VARIANTS) {
      dropCandidate(container, field);
      return 0;
    }
    if (field.groups === null) {
      field.groups = new Map();
      container.candidates = [...container.candidates, field];
      if (isTagName(field.key)) container.discriminator ??= field;
    }
    group = new Group(field.groups.size + 1);
    field.groups.set(text, group);
  }
  field.group = group;
  if (container.discriminator === field) container.partition = group.partition;
  return isNew ? weightOfGroup(group) : 0;
}

export function dropCandidate(container: PathNode, field: Field): void {
  field.groups = field.group = null;
  container.candidates = container.candidates.filter((other) => other !== field);
}

/** Counts the fields of an object that has ended, under the value of each candidate. Returns the added weight. */
export function countGroups(container: PathNode, transaction: number): number {
  let added = 0;
  for (const candidate of container.candidates) {
    const { group } = candidate;
    if (group === null) {
      dropCandidate(container, candidate);
      continue;
    }
    candidate.group = null;
    group.save(transaction);
    added -= weightOfGroup(group);
    for (const { index, lastObject } of container.fields?.values() ?? []) {
      if (index === group.present.length) group.present.push(0);
      if (lastObject === container.objectId) group.present[index]++;
    }
    added += weightOfGroup(group);
  }
  return added;
}
