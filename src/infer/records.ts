// Tells objects whose keys are data (ids, dates, user names) from objects whose keys name fields.
import { Kind } from "../model/model.js";
import { type Field, fieldsAt, kindsAt, type Place, placesOf, sum } from "./place.js";

/** Past either of these, keys are data whatever they look like. */
const MAX_FIELDS = 256;
export const MAX_NAME = 256;

/** So many keys that look like names are needed before their values can show that they are data. */
const ENOUGH_KEYS = 16;

const ID = /^[-+#]?\d|^(?=.*\d)[\da-f-]{16,}$|^\p{L}{1,8}[-_:]?\d{4}|^\w+:\/\/|^\/\w|^[\w.+-]+@[\w-]+\./iu;
const NAME = /^[_$@]*\p{L}[\p{L}\p{M}\p{N}_. -]*$/u;

export const isId = (key: string): boolean => ID.test(key);

export const isName = (key: string): boolean => NAME.test(key);

/** Whether the keys so far leave no doubt, so that no more of them need be remembered. */
export const hasProvedData = (keys: number, ids: number): boolean =>
  keys >= MAX_FIELDS || (ids >= ENOUGH_KEYS && ids > 0.9 * keys);

/** The places of all the members, if the objects here are keyed by data. */
export function recordMembers(places: readonly Place[], byKey: Map<string, Field[]>): Place[] | undefined {
  const values = placesOf([...byKey.values()].flat());
  const folded = places.flatMap((place) => place.members ?? []);
  return folded.length > 0 || areData(places, byKey, values) ? values.concat(folded) : undefined;
}

function areData(places: readonly Place[], byKey: Map<string, Field[]>, values: Place[]): boolean {
  const keys = [...byKey.keys()];
  if (keys.length > MAX_FIELDS || keys.filter(isId).length > keys.length / 2) return true;
  const kinds = kindsAt(values).filter((kind) => kind !== Kind.Null);
  if (keys.length < ENOUGH_KEYS || kinds.length > 1) return false;
  if (keys.filter(isName).length < keys.length / 2) return true;
  // Each object has keys of its own, or each key has the same sort of object.
  return fillOf(places, byKey) < 0.15 || (kinds[0] === Kind.Object && fillOf(values, fieldsAt(values)) > 0.7);
}

/** The share of all the keys that the average object has, leaving the empty ones out where that is known. */
function fillOf(places: readonly Place[], byKey: Map<string, Field[]>): number {
  const present = sum([...byKey.values()].flat(), (field) => field.present);
  const objects = Math.min(
    sum(places, (place) => place.objects),
    present,
  );
  return present / (objects * byKey.size);
}
