import type { Type } from "./type.ts";

/** The keys to keep at one level, each with those to keep inside it, or `true` for all of its value. */
export type Picks = { [key: string]: Picks | true };

/** The type cut down to those of the picked fields that it has. */
export function pickFields(type: Type, picks: Picks | true): Type {
  if (picks === true) return type;
  if (type.kind === "nullable") return { ...type, inner: pickFields(type.inner, picks) };
  if (type.kind !== "object") throw new Error(`Fields cannot be picked from a ${type.kind}.`);
  const picked = type.fields.filter(({ key }) => Object.hasOwn(picks, key));
  return { ...type, fields: picked.map((field) => ({ ...field, type: pickFields(field.type, picks[field.key]) })) };
}

/** What a typical handler of a GitHub webhook reads. */
export const WEBHOOK_FIELDS: Picks = {
  action: true,
  sender: { id: true, login: true },
  repository: { id: true, full_name: true },
  installation: { id: true },
};
