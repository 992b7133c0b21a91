// The main entry point under the export condition `workerd`. That runtime compiles JavaScript and WebAssembly only
// while a Worker starts, so this compiles at once what is elsewhere compiled on first use.
import { plansFor } from "../decode/calls.js";
import { copyingKernel } from "../kernel/copy-engine.js";
import { driversFor } from "../parse/kernel/drivers.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import { decoderOf, type decoder as lazyDecoder } from "../stream/decoder.js";

export * from "../index.js";

// Compiles both WebAssembly modules: the copying one loads the decoding one first.
copyingKernel();

export const decoder: typeof lazyDecoder = (options) => {
  const plans = plansFor(options);
  for (const plan of [plans.whole, streamPlanOf(plans)]) {
    for (const match of plans.matches) driversFor(plan)?.engine.prepareReaders(match);
  }
  return decoderOf(plans, options);
};
