// Import this before the library. It counts what the kernel builds, and each try to compile JavaScript.
export const stats = { builtBytes: 0, copiedBytes: 0, isEager: false, forbidsCode: false, compiled: 0, refused: 0 };

globalThis[Symbol.for("decant-json.kernelStats")] = stats;

globalThis.Function = new Proxy(Function, {
  construct(target, parameters) {
    try {
      const made = new target(...parameters);
      stats.compiled++;
      return made;
    } catch (error) {
      stats.refused++;
      throw error;
    }
  },
});
