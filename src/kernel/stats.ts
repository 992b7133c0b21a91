/** What the kernel has done in this process. Tests and fuzzers read it, to know that the kernel really ran. */
export interface KernelStats {
  /** Bytes of input whose values it built, and bytes that it copied. */
  builtBytes: number;
  copiedBytes: number;
  /** Makes it take every value that it can, also where that does not pay. */
  isEager: boolean;
  /** Makes it behave as it does where generating code is forbidden. */
  forbidsCode: boolean;
}

const NAME = Symbol.for("decant-json.kernelStats");

/** A tool that wants the figures puts its own object under that symbol, before it imports the package. */
export const kernelStats: KernelStats = (globalThis as { [NAME]?: KernelStats })[NAME] ?? {
  builtBytes: 0,
  copiedBytes: 0,
  isEager: false,
  forbidsCode: false,
};
