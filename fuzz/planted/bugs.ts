/** A small wrong change to the source, which a target must find. */
export interface Bug {
  name: string;
  target: string;
  /** From the repository's root. */
  file: string;
  /** Text that the file has exactly once, and what takes its place. */
  right: string;
  wrong: string;
}

export const BUGS: readonly Bug[] = [
  {
    name: "The kernel does not load",
    target: "kernel",
    file: "src/kernel/instance.ts",
    right: "new WebAssembly.Module(binary)",
    wrong: "new WebAssembly.Module(binary.subarray(1))",
  },
  {
    name: "Rounding near a tie is not checked",
    target: "numbers",
    file: "src/scan/numbers.ts",
    right: "return result === quotient + (correction - margin) ? result : -1;",
    wrong: "return result;",
  },
];
