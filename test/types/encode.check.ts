import { type ConvertedKeys, decode, encode, s } from "../../src/index.js";

type Is<Actual, Wanted> =
  (<Probe>() => Probe extends Actual ? 1 : 2) extends <Probe>() => Probe extends Wanted ? 1 : 2 ? true : false;
type Camel<Wire> = ConvertedKeys<Wire, "camel">;

true satisfies Is<Camel<{ a_b?: 1; readonly c_d: { e_f: null }[] }>, { aB?: 1; readonly cD: { eF: null }[] }>;
true satisfies Is<Camel<[{ a_b: 1 }, 2?, ...{ c_d: 3 }[]]>, [{ aB: 1 }, 2?, ...{ cD: 3 }[]]>;
true satisfies Is<Camel<readonly [{ a_b: 1 }]>, readonly [{ aB: 1 }]>;
true satisfies Is<Camel<readonly { a_b: 1 }[]>, readonly { aB: 1 }[]>;
true satisfies Is<Camel<{ [key: string]: { a_b: 1 } }>, { [key: string]: { aB: 1 } }>;
true satisfies Is<Camel<{ [key: string]: 1; a_b: 1 }>, { [key: string]: 1; aB: 1 }>;
true satisfies Is<Camel<{ [key: number]: { a_b: 1 } }>, { [key: number]: { aB: 1 } }>;
true satisfies Is<Camel<{ a_b: 1 } | { c_d: 2 } | null>, { aB: 1 } | { cD: 2 } | null>;
true satisfies Is<Camel<{ a_b: Date; c_d: unknown; e_f: "g_h" }>, { aB: Date; cD: unknown; eF: "g_h" }>;
true satisfies Is<Camel<string & { brand_name: 1 }>, string & { brand_name: 1 }>;
true satisfies Is<ConvertedKeys<{ aB: 1 }, "snake" | "kebab">, { a_b: 1 } | { "a-b": 1 }>;

type Json = string | number | Json[] | { [key: string]: Json };
interface WireFolder {
  folder_name: string;
  sub_folders: WireFolder[];
  any_data: Json;
}
const folder = decode("{}", { keys: "camel", as: s.any<Camel<WireFolder>>() });
folder.subFolders[0].subFolders[0].folderName satisfies string;
folder.anyData satisfies Json;

const shape = s.object({ id: s.int(), state: s.enum(["on", "off"]), note: s.optional(s.string()) });
encode({ id: 1, state: "on" }, { as: shape, keys: "snake" }) satisfies string;
encode([{ rows: [{ id: 1, state: "off" }] }], { as: [{ rows: [shape] }] });
encode(new Map([[1, 2]]), { keys: (name) => name.toUpperCase() });
encode(1n);
// @ts-expect-error a field is missing
encode({ id: 1 }, { as: shape });
// @ts-expect-error no such value
encode({ id: 1, state: "gone" }, { as: shape });
// @ts-expect-error a string is no Date
encode("2024-05-01", { as: Date });
// @ts-expect-error only the decoder has this option
encode({ id: 1, state: "on" }, { as: shape, at: "a" });
