import type { $ZodType, input, output } from "zod/v4/core";
import type { KeyStyle } from "../keys/convert.js";
import type { ConvertedKey, ConvertedKeys } from "../keys/converted-keys.js";
import type { ObjectShape, OptionalShape, Shape } from "../shape/types.js";

/** Options of `fromZod`. */
export interface FromZodOptions<Style extends KeyStyle | undefined = KeyStyle | undefined> {
  /** Converts the names of the fields of objects to this style. The schema then spells them as the document does. */
  keys?: Style;
}

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

type DefOf<Schema extends $ZodType> = Schema["_zod"]["def"];

/** A zod schema's output, with the names of its objects' fields converted. What a transform gives stays as it is. */
export type ConvertedOutput<Schema, Style extends KeyStyle> = Schema extends $ZodType
  ? unknown extends output<Schema>
    ? unknown
    : [output<Schema>] extends [Primitive]
      ? output<Schema>
      : DefOf<$ZodType>["type"] extends DefOf<Schema>["type"]
        ? // An annotation such as `z.ZodType<Folder>` hides how the schema is made.
          ConvertedKeys<output<Schema>, Style>
        : ConvertedByDef<DefOf<Schema>, output<Schema>, Style>
  : never;

type ConvertedByDef<Def, Output, Style extends KeyStyle> = Def extends { type: "object"; shape: infer Fields }
  ? ConvertedFields<Fields, Output, Style>
  : Def extends { type: "array"; element: infer Item }
    ? ConvertedOutput<Item, Style>[]
    : Def extends { type: "record"; valueType: infer Value }
      ? { [Key in keyof Output]: ConvertedOutput<Value, Style> }
      : Def extends { type: "tuple"; items: infer Items; rest: infer Rest }
        ? { [Index in keyof Output]: ConvertedOutput<Index extends keyof Items ? Items[Index] : Rest, Style> }
        : Def extends { type: "union"; options: readonly (infer Option)[] }
          ? ConvertedOutput<Option, Style>
          : Def extends { type: "intersection"; left: infer Left; right: infer Right }
            ? ConvertedOutput<Left, Style> & ConvertedOutput<Right, Style>
            : Def extends { type: "pipe"; out: infer Out } | { type: "lazy"; getter: () => infer Out }
              ? ConvertedOutput<Out, Style>
              : Def extends { type: "readonly"; innerType: infer Inner }
                ? Readonly<ConvertedOutput<Inner, Style>>
                : Def extends { innerType: infer Inner }
                  ? // The other wrappers only add or remove these two.
                    Exclude<ConvertedOutput<Inner, Style>, null | undefined> | Extract<Output, null | undefined>
                  : Output;

type ConvertedFields<Fields, Output, Style extends KeyStyle> = {
  [Key in keyof Output as Key extends keyof Fields ? ConvertedKey<Key, Style> : Key]: Key extends keyof Fields
    ? ConvertedOutput<Fields[Key], Style>
    : Key extends string
      ? ConvertedKeys<Output[Key], Style>
      : Output[Key];
} & {};

type OutputIn<Schema extends $ZodType, Style> = Style extends KeyStyle
  ? ConvertedOutput<Schema, Style>
  : output<Schema>;

/** The shape that `fromZod` makes of a schema. */
export type ZodShape<Schema extends $ZodType, Style extends KeyStyle | undefined = undefined> = Schema extends {
  _zod: { optout: "optional" };
}
  ? OptionalShape<Exclude<OutputIn<Schema, Style>, undefined>, input<Schema>>
  : Schema extends { _zod: { def: { type: "object" } } }
    ? ObjectShape<OutputIn<Schema, Style>, input<Schema>>
    : Shape<OutputIn<Schema, Style>, input<Schema>>;
