// All that a comparison does with one build of decant. It is bundled once for each build.
export { makeOtherDecoders } from "./others.ts";
export { OURS } from "./ours.ts";
