import { unlessThrown, withoutPrototype } from "../objects.js";
import { Address } from "./memory-map.js";

const PAGES = (Address.End >> 16) + 1;

/** The memory that the kernel shares with JavaScript, where the engine has WebAssembly. */
export const memory: WebAssembly.Memory | undefined = /* @__PURE__ */ unlessThrown(
  () => new WebAssembly.Memory(withoutPrototype({ initial: PAGES, maximum: PAGES })),
);
