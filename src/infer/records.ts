// Tells maps, whose keys are data (ids, dates, user names), from objects whose keys name fields.
import { Kind } from "../model/model.js";
import {
  type Field,
  fieldsAt,
  kindsAt,
  membersAt,
  nodesOf,
  objectsAt,
  type PathNode,
  presenceOf,
  sum,
} from "./path-node.js";

/** What the values at a path are to their parents. A member belongs to a map, and a field to any other object. */
export type Role = "document" | "item" | "member" | "field";

export type FieldsByKey = Map<string, Field[]>;

/** An object with more keys than this is a map, unless the keys recur from one object to the next. */
export const MAX_FIELDS = 256;

/** With fewer keys than this, similar values are no evidence of a map. */
export const MIN_EVIDENCE = 16;

const ID_PATTERNS = [
  // A number or a date, but not a name such as "2fa_enabled" or "1. open".
  /^(?!\d{1,3}[a-z]{0,2}[._ -]+\p{L}{3}\D*$)[-+#]?\d/iu,
  // A hash or a UUID.
  /^(?=.*\d)[\da-f-]{16,}$/i,
  // A prefix and a serial number, but not a name and a year such as "sales_2023".
  /^\p{L}{1,8}[-_:]?(?!(?:19|20)\d\d(?![-\d]))\d{4}/u,
  // A URL, a path or an email address.
  /^\w+:\/\/|^\/\w|^[\w.+-]+@[\w-]+\./,
];
const NAME = /^[_$@]*\p{L}[\p{L}\p{M}\p{N}_. -]*$/u;

const isId = (key: string): boolean => ID_PATTERNS.some((pattern) => pattern.test(key));

export const isName = (key: string): boolean => NAME.test(key);

/** Whether the objects at these nodes are maps. `byKey` is their `fieldsAt`. */
export function areMaps(nodes: readonly PathNode[], byKey: FieldsByKey, role: Role): boolean {
  if (nodes.some((node) => node.members !== null)) return true;
  if (byKey.size === 0 || areColumns(nodes, byKey, role)) return false;
  if (byKey.size > MAX_FIELDS) return true;
  const keys = [...byKey.keys()];
  if (keys.filter(isId).length > keys.length / 2) return areMostlyIds(byKey);
  if (keys.length < MIN_EVIDENCE || kindsBesidesNull(membersAt(nodes)).length > 1) return false;
  if (keys.filter(isName).length < keys.length / 2 || areNumbered(keys)) return true;
  return densityOf(nodes, byKey) < 0.15 || haveLikeObjects(nodes);
}

/** Whether most keys are in most of the objects, of which there are several. */
export function doKeysRecur(nodes: readonly PathNode[], byKey: FieldsByKey): boolean {
  const threshold = Math.max(objectsAt(nodes) / 2, 2);
  return [...byKey.values()].filter((fields) => presenceOf(fields) >= threshold).length > byKey.size / 2;
}

/** Whether every member is an object, and those objects have much the same keys. */
export function haveLikeObjects(nodes: readonly PathNode[]): boolean {
  const values = membersAt(nodes);
  return kindsBesidesNull(values).every((kind) => kind === Kind.Object) && densityOf(values, fieldsAt(values)) > 0.7;
}

/** Whether the objects are the rows of a table, where even a year or an id may name a column. */
function areColumns(nodes: readonly PathNode[], byKey: FieldsByKey, role: Role): boolean {
  const objects = objectsAt(nodes);
  const constantNames = [...byKey].filter(
    ([key, fields]) => isName(key) && !isId(key) && presenceOf(fields) === objects,
  );
  if (doKeysRecur(nodes, byKey)) {
    // Inside a row, a set of ids is a map even if each row has the same set.
    const areIds = [...byKey.keys()].filter(isId).length > byKey.size / 2 && constantNames.length < 2;
    if (!areIds || role === "item" || role === "document") return true;
  }
  // The other columns may be sparse if each row has a label, such as its name.
  const areRows = role === "item" || (role !== "field" && objects > 1);
  const hasLabel = constantNames.some(([, fields]) => !kindsAt(nodesOf(fields)).includes(Kind.Object));
  return areRows && hasLabel && byKey.size <= MAX_FIELDS;
}

/** A few non-id keys are tolerated if their values are of the ids' kinds, or if the ids far outnumber them. */
function areMostlyIds(byKey: FieldsByKey): boolean {
  const ids = [...byKey].filter(([key]) => isId(key));
  const share = ids.length / byKey.size;
  if (ids.length >= MIN_EVIDENCE && share > 0.9) return true;
  const kindsOf = (entries: [string, Field[]][]) => kindsBesidesNull(nodesOf(entries.flatMap(([, fields]) => fields)));
  return share >= 0.75 && kindsOf(ids).length === kindsOf([...byKey]).length;
}

/** Whether the keys differ only by a number, as "e-2", "e-1" and "e0" do. */
function areNumbered(keys: string[]): boolean {
  return new Set(keys.map((key) => key.replace(/[-+]?\d+/g, "0"))).size <= keys.length / 10;
}

const kindsBesidesNull = (nodes: readonly PathNode[]): Kind[] => kindsAt(nodes).filter((kind) => kind !== Kind.Null);

/** The share of all the keys that the average object has. Empty objects are left out, as far as the counts show them. */
function densityOf(nodes: readonly PathNode[], byKey: FieldsByKey): number {
  const present = sum([...byKey.values()], presenceOf);
  return present / (Math.min(objectsAt(nodes), present) * byKey.size);
}
