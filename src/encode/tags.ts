import { isMap } from "../objects.js";
import type { Tag, Tags } from "../shape/resolved.js";
import { isTagKey, tagEntryIn } from "../shape/tags.js";
import { hasProperties } from "./collections.js";
import { nameOf } from "./plain.js";
import { Fit, type Writer } from "./writer.js";

/** The name of the variant that a tag's value selects. Only a scalar selects one. */
export function variantName(held: unknown): string | undefined {
  if (held === undefined || typeof held === "function" || (typeof held === "object" && held !== null)) return undefined;
  return typeof held === "symbol" ? nameOf(held) : String(held);
}

export function selects(held: unknown, { name, known }: Tag): boolean {
  const selected = variantName(held);
  return selected !== undefined && (name === undefined ? !known.includes(selected) : selected === name);
}

/** The tag's value in a `Map` or a plain object, if it has one. */
export function heldIn(value: unknown, tag: Tag): unknown {
  if (isMap(value)) return [...value].find(([key]) => typeof key === "string" && isTagKey(key, tag))?.[1];
  return hasProperties(value) ? tagEntryIn(value, tag)?.[1] : undefined;
}

/** For a variant that declares no fields, and so keeps its tag among its other keys. */
export function keepingTags(writer: Writer, tags: Tags): Writer {
  if (tags.length === 0) return writer;
  const fit: Writer["fit"] = (value, parent) =>
    writer.fit(value, parent) !== Fit.No && tags.every((tag) => selects(heldIn(value, tag), tag)) ? Fit.Tagged : Fit.No;
  return { ...writer, fit };
}
