// The names that fields get when keys are converted, and which of them need `s.from`.
import { convertKey, type KeyStyle } from "../keys/convert.js";
import type { Settings } from "../options/settings.js";
import { childrenOf, type Type } from "./type.js";

export interface FieldName {
  name: string;
  /** The argument for `s.from`, if the name alone would not match the key or would not convert back to it. */
  from: string | undefined;
}

/** The more common styles come first. */
const WIRE_STYLES: readonly KeyStyle[] = ["snake", "camel", "pascal", "kebab", "constant"];

function collectKeys(type: Type, keys: Set<string>): Set<string> {
  if (type.kind === "object") for (const { key } of type.fields) keys.add(key);
  if (type.kind === "tagged") keys.add(type.key);
  for (const child of childrenOf(type)) collectKeys(child, keys);
  return keys;
}

export class FieldNames {
  /** If keys are converted: the style that turns most names back into the document's keys. */
  readonly wireStyle: KeyStyle | undefined;
  readonly converts: boolean;
  private readonly convert: (key: string) => string;

  constructor(type: Type, { keys, convert }: Pick<Settings, "keys" | "convert">) {
    this.converts = convert !== null;
    this.convert = convert ?? String;
    if (keys === undefined) return;
    const all = [...collectKeys(type, new Set())];
    const scores = WIRE_STYLES.map((style) => all.filter((key) => convertKey(this.convert(key), style) === key).length);
    this.wireStyle = WIRE_STYLES[scores.indexOf(Math.max(...scores))];
  }

  /** Names the keys of one object. No two get the same name. */
  of(keys: string[]): FieldName[] {
    const wanted = keys.map(this.convert);
    // Where two keys want one name, it goes to the key that the name converts back to.
    const keyByName = new Map<string, string>();
    keys.forEach((key, index) => {
      if (!keyByName.has(wanted[index]) || this.toWireKey(wanted[index]) === key) keyByName.set(wanted[index], key);
    });
    return keys.map((key, index) => {
      let name = wanted[index];
      for (let number = 2; (keyByName.get(name) ?? key) !== key; number++) name = wanted[index] + number;
      keyByName.set(name, key);
      const isFound = name === wanted[index] && (keyByName.get(key) ?? key) === key;
      return { name, from: isFound && this.toWireKey(name) === key ? undefined : key };
    });
  }

  private toWireKey(name: string): string {
    return this.wireStyle === undefined ? name : convertKey(name, this.wireStyle);
  }
}
