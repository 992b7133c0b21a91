// Copies of containers: of an array, of an object whose keys are known, and of members one by one.

import { describeValue, quote } from "../errors.js";
import { runGenerated } from "../handlers/codegen.js";
import { findProperty } from "../objects.js";
import { keyInCopy, markedKey } from "./draft.js";
import { reject, type Write, type WriteFrame } from "./frame.js";
import type { InlineTest } from "./inline-tests.js";

export type Members = Record<PropertyKey, unknown>;

/** How one property is written. */
export interface Member {
  name: string;
  wire: string;
  write: Write;
  /** Generated code does not call `write` for a value that passes this. */
  inlineTest: InlineTest | null;
}

/** What every object inherits, be it `toString` or pollution, is no value of a field with that name. */
export function hasMember(value: Members, name: string): boolean {
  if (!(name in Object.prototype)) return name in value;
  if (Object.hasOwn(value, name)) return true;
  const found = findProperty(value, name);
  return found !== undefined && Object.getPrototypeOf(found.holder) !== null && typeof found.value !== "function";
}

export const memberOf = (value: Members, name: string): unknown =>
  name in Object.prototype && !hasMember(value, name) ? undefined : value[name];

/** Code generation pays off only for a layout that is used often. */
const USES_BEFORE_GENERATING = 32;

/** V8 puts a larger object in dictionary mode however it is built. */
export const MAX_GENERATED_MEMBERS = 240;

/** Copies objects that have the same members, no two of them with one wire name. */
export class Copier {
  private readonly keys: string[];
  private readonly hasMarkers: boolean;
  /** The uses left before code is generated; negative if none ever is. */
  private countdown: number;
  private generated: ((value: Members, frame: WriteFrame) => Members) | undefined = undefined;

  constructor(
    private readonly members: Member[],
    codegen: boolean,
    /** Every value has all the members as its own, so none can come from `Object.prototype`. */
    private readonly areOwn = false,
  ) {
    this.keys = members.map(({ wire }) => keyInCopy(wire));
    this.hasMarkers = members.some(({ wire }, index) => wire !== this.keys[index]);
    this.countdown = codegen && members.length <= MAX_GENERATED_MEMBERS ? USES_BEFORE_GENERATING : -1;
  }

  /** A member that is left out is `undefined` in the copy, so that all copies have one layout. */
  copy(value: Members, frame: WriteFrame): Members {
    if (this.hasMarkers) frame.draft.hasMarkers = true;
    if (this.generated !== undefined && (this.areOwn || !frame.draft.isPolluted)) return this.generated(value, frame);
    if (this.countdown >= 0 && this.countdown-- === 0) this.generate();
    const { members, keys } = this;
    const copy: Members = {};
    for (let index = 0; index < members.length; index++) {
      const { name, write } = members[index];
      copy[keys[index]] = write(memberOf(value, name), name, frame);
    }
    return copy;
  }

  /** Names and keys are passed in as constants, so no user data enters the generated source. */
  private generate(): void {
    const { members, keys } = this;
    const constants = members.map((_, at) => `n${at},k${at},w${at}`).join();
    const read = (at: number): string => (members[at].name in Object.prototype ? `memberOf(v,n${at})` : `v[n${at}]`);
    const body = members
      .map(
        ({ inlineTest }, at) => `x=${read(at)};this[k${at}]=${inlineTest ? `${inlineTest}?x:` : ""}w${at}(x,n${at},p);`,
      )
      .join("");
    this.generated = runGenerated(
      `const[memberOf,${constants}]=k;function Copy(v,p){let x;${body}}Copy.prototype=Object.prototype;return(v,p)=>new Copy(v,p)`,
      [memberOf, ...members.flatMap(({ name, write }, at) => [name, keys[at], write])],
    );
  }
}

/** The first two members that have one wire name. */
export function findCollision(members: Member[]): [Member, Member] | undefined {
  const byWire = new Map<string, Member>();
  for (const member of members) {
    const holder = byWire.get(member.wire);
    if (holder !== undefined) return [holder, member];
    byWire.set(member.wire, member);
  }
  return undefined;
}

export function rejectCollision(first: unknown, second: unknown, wire: string, frame: WriteFrame): never {
  const problem = `The keys ${describeValue(first)} and ${describeValue(second)} both become ${quote(wire)}`;
  return reject(problem, undefined, frame);
}

/** The key for a member of a copy. With `keepsOrder`, a key like an index does not move to the front. */
export function keyFor(wire: string, frame: WriteFrame, keepsOrder = false): string {
  const key = keepsOrder && /^\d/.test(wire) ? markedKey(wire) : keyInCopy(wire);
  if (key !== wire) frame.draft.hasMarkers = true;
  return key;
}

/** A plain array of the same items. As in `JSON.stringify`, an iterator of the array's own is not used. */
function plainCopyOf(items: unknown[]): unknown[] {
  if (items[Symbol.iterator] === Array.prototype[Symbol.iterator]) return [...items];
  return Array.from({ length: items.length }, (_, index) => items[index]);
}

/**
 * Copies an array, or gives the array itself if no item changes. `writeFor` is asked for each item if they differ, and
 * `forMissing` gives what stands for an item that would be left out.
 */
export function copyItems(
  items: unknown[],
  frame: WriteFrame,
  writeFor: (index: number) => Write,
  itemsDiffer: boolean,
  forMissing: (index: number, frame: WriteFrame) => unknown,
): unknown[] {
  const { length } = items;
  let copy = frame.draft.hasRunHooks || "toJSON" in items ? plainCopyOf(items) : items;
  let write: Write | undefined;
  for (let index = 0; index < length; index++) {
    if (write === undefined || itemsDiffer) write = writeFor(index);
    const item = items[index];
    let made = write(item, index, frame);
    if (made === undefined) made = forMissing(index, frame);
    if (made === item) continue;
    if (copy === items) copy = plainCopyOf(items);
    copy[index] = made;
  }
  return copy;
}
