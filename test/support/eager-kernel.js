// The kernel leaves small inputs to the loop. The tests' inputs are small, and are meant to reach both.
globalThis[Symbol.for("decant-json.kernelStats")] ??= {
  builtBytes: 0,
  copiedBytes: 0,
  isEager: true,
  forbidsCode: false,
};
