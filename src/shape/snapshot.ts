// The type of an unfinished value.

/** What a snapshot holds only when it is finished. A branded scalar counts, though it also looks like an object. */
type Whole =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | ReadonlySet<unknown>
  | ((...parameters: never) => unknown);

/** A value of which any part may not have arrived yet. The tag of a union always has, since its object waits for it. */
export type Snapshot<Value> =
  // The condition always holds. It keeps this name in the declarations of generic code, in place of its whole expansion.
  [Value] extends [infer Same] ? Unfinished<Same, TagOf<Exclude<Same, Whole | readonly unknown[]>>> : never;

type Unfinished<Value, Tag> = Value extends Whole
  ? Value
  : Value extends Map<infer Key, infer Item>
    ? Map<Key, Snapshot<Item>>
    : Value extends readonly (infer Item)[]
      ? Item[] extends Value
        ? Snapshot<Item>[]
        : { -readonly [Index in keyof Value]?: Snapshot<Value[Index]> }
      : Value extends object
        ? [Tag] extends [never]
          ? { [Name in keyof Value]?: Snapshot<Value[Name]> }
          : Tagged<Value, Tag & keyof Value>
        : Value;

type Tagged<Value, Tag extends keyof Value> = Pick<Value, Tag> & {
  [Name in keyof Value as Exclude<Name, Tag>]?: Snapshot<Value[Name]>;
} extends infer Both
  ? { [Name in keyof Both]: Both[Name] }
  : never;

/** The field that tells the members of a union apart. If several do, the type does not show which is the tag. */
type TagOf<Union> = true extends IsUnion<Union> ? Only<Discriminants<Union, keyof Union>> : never;

type IsUnion<Type, All = Type> = Type extends unknown ? ([All] extends [Type] ? false : true) : never;

type Only<Names> = true extends IsUnion<Names> ? never : Names;

type Discriminants<Union, Name extends keyof Union> = Name extends unknown
  ? [Extract<Union[Name], string>] extends [never]
    ? never
    : string extends Union[Name]
      ? never
      : undefined extends Union[Name]
        ? never
        : true extends IsShared<Union, Name>
          ? never
          : Name
  : never;

/** Whether two members may have the same value in a field. */
type IsShared<Member, Name extends keyof Member & keyof All, All = Member> = Member extends unknown
  ? IsUnion<Overlapping<All, Name, Member[Name]>>
  : never;

type Overlapping<Member, Name extends keyof Member, Held> = Member extends unknown
  ? [Member[Name] & Held] extends [never]
    ? never
    : Member
  : never;
