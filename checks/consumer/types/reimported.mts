// Compiled against the declarations that the other files gave, to show that these lost nothing.
import { decode, s } from "decant-json";
import { typeOf } from "./exactly.mjs";
import { build, type Click, event, read, readAs, withFields, withHook } from "./exported.mjs";
import { pageOf } from "./generic.mjs";

typeOf(decode("", { as: event })).is<{ type: "click"; x: number } | { type: "key"; code: string }>();
typeOf(decode("", { as: pageOf(s.int()) })).is<{ items: number[]; next: string | null }>();
typeOf(decode("", { as: build(s.int()).object })).is<{ item: number; maybe?: number }>();
typeOf(decode("", { as: build(s.object({ x: s.int() })).tagged })).is<{ type: "item"; x: number }>();
typeOf(decode("", { as: withFields({ x: s.int() })[2] })).is<{ kind: "x"; value: number }>();
typeOf(decode("", { as: withHook(() => {}) })).is<Click>();
typeOf(read(s.int(), 'a["b"]["*"]').whole).is<number>();
typeOf(read(s.int(), "a[*]").whole).is<number[]>();
typeOf(readAs("ndjson")).is<unknown[]>();
