// Lets the tests count what the kernel does, in the source and in the build alike.
globalThis[Symbol.for("decant-json.kernelStats")] ??= {
  builtBytes: 0,
  copiedBytes: 0,
  isEager: false,
  forbidsCode: false,
};
