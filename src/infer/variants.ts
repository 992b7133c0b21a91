// Whether groups of objects are different enough to be the variants of a union.
import { childrenOf, type FieldType, isWrapper, type Type } from "./type.js";

type Fields = readonly Pick<FieldType, "key" | "isOptional">[];

/** Whether the first always has a key that the second never has. */
const hasOwnKey = (one: Fields, other: Fields): boolean =>
  one.some(({ key, isOptional }) => !isOptional && !other.some((field) => field.key === key));

/** Whether the keys alone tell each group from every other. */
export const areExclusive = (groups: Fields[]): boolean =>
  groups.every((one) => groups.every((other) => one === other || hasOwnKey(one, other)));

const JSON_KINDS: Partial<Record<Type["kind"], string>> = { date: "string", int: "number", bigint: "number" };

/** Types that are too vague or too varied to compare. */
const VAGUE: readonly Type["kind"][] = ["null", "unseen", "any", "union", "tagged"];

/** Whether two types differ by more than a small sample would explain. */
export function differ(one: Type, other: Type): boolean {
  if (one.kind === "nullable") return differ(one.inner, other);
  if (other.kind === "nullable") return differ(one, other.inner);
  if (VAGUE.includes(one.kind) || VAGUE.includes(other.kind)) return false;
  if ((JSON_KINDS[one.kind] ?? one.kind) !== (JSON_KINDS[other.kind] ?? other.kind)) return true;
  if (one.kind !== "object" || other.kind !== "object")
    return isWrapper(one) && differ(one.inner, childrenOf(other)[0]);
  if (hasOwnKey(one.fields, other.fields) || hasOwnKey(other.fields, one.fields)) return true;
  return one.fields.some(({ key, type }) =>
    other.fields.some((field) => field.key === key && differ(type, field.type)),
  );
}
