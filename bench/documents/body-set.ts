import { inferType } from "../shapes/infer.ts";
import type { Type } from "../shapes/type.ts";

/** JSON texts that one decoder reads in turn, and the type that fits them all. A single document is a set of one. */
export interface BodySet {
  name: string;
  texts: string[];
  type: Type;
}

export function toBodySet(name: string, texts: string[]): BodySet {
  if (texts.length === 0) throw new Error(`The set "${name}" has no bodies.`);
  return { name, texts, type: inferType(texts.map((text) => JSON.parse(text))) };
}
