// All that the throughput suite does with one build of decant. It is bundled once for each build.
export { runOtherDecoders } from "./others.ts";
export { OURS } from "./ours.ts";
