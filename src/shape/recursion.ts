import { getOrCreate } from "../objects.js";
import type { DefinitionOf } from "./definition.js";
import type { Template } from "./types.js";

/** No finite shape has this many builders around one value. */
export const MAX_LAYERS = 200;

export function rejectEndlessShape(): never {
  throw new TypeError(
    "A shape contains itself with no end. s.lazy() must return one shared shape, inside a container.",
  );
}

const targets = new WeakMap<object, Template>();

/** Calls a lazy shape's function only once, so that recursion meets the same shape again. */
export const targetOf = ({ get }: DefinitionOf<"lazy">): Template => getOrCreate(targets, get, get);

/** Makes a value when it is first wanted, which lets a shape contain itself. */
export function onUse<Made extends object>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
