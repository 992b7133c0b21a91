import { convertKey } from "../../dist/index.js";

export type Spelling = (key: string) => string;

export const camel: Spelling = (key) => convertKey(key, "camel");
export const snake: Spelling = (key) => convertKey(key, "snake");
export const asWritten: Spelling = (key) => key;
