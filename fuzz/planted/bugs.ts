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
    right: "new WebAssembly.Module(readBinary(spelt))",
    wrong: "new WebAssembly.Module(readBinary(spelt).subarray(1))",
  },
  {
    name: "Rounding near a tie is not checked",
    target: "numbers",
    file: "src/scan/numbers.ts",
    right: "return result === quotient + (correction - margin) ? result : -1;",
    wrong: "return result;",
  },
  {
    name: "The kernel builds nothing",
    target: "kernel-values",
    file: "src/kernel/batch.ts",
    right: "if (count < 0) return 0;",
    wrong: "if (count >= -1) return 0;",
  },
  {
    name: "A second key for one field is taken",
    target: "kernel-values",
    file: "src/kernel/assembly/tape.ts",
    right: "load<i32>(field) !== CellType.Missing",
    wrong: "load<i32>(field) === -1",
  },
  {
    name: "A missing field passes",
    target: "kernel-values",
    file: "src/kernel/assembly/tape.ts",
    right: " || missing !== 0",
    wrong: "",
  },
  {
    name: "A value under its bound passes",
    target: "kernel-values",
    file: "src/kernel/assembly/tape.ts",
    right: "value >= load<f64>(range) && ",
    wrong: "",
  },
  {
    name: "Another spelling of a dropped key is no duplicate",
    target: "kernel-values",
    file: "src/kernel/descriptors.ts",
    right: "this.uniqueKeys.has(",
    wrong: "false && this.uniqueKeys.has(",
  },
  {
    name: "A run of lines is not counted",
    target: "kernel-values",
    file: "src/parse/kernel/decode-driver.ts",
    right: "context.documents++;",
    wrong: "",
  },
  {
    name: "A small body may have more after it",
    target: "kernel-values",
    file: "src/parse/kernel/decode-driver.ts",
    right: "Byte.LineFeed) !== windowEnd",
    wrong: "Byte.LineFeed) > windowEnd",
  },
  {
    name: "Fields are built in the shape's order",
    target: "kernel-values",
    file: "src/kernel/analysis.ts",
    right: "? [] : isNoticed",
    wrong: "? [] : []",
  },
  {
    name: "A constructor takes keys that collide",
    target: "kernel-values",
    file: "src/kernel/descriptors.ts",
    right: "isRoutine = step.name !== key.name",
    wrong: "isRoutine = true",
  },
  {
    name: "A fault on the tape is placed at the value and not its key",
    target: "kernel-values",
    file: "src/parse/kernel/decode-driver.ts",
    right: "tape.cell < 0 ? key : token",
    wrong: "token",
  },
  {
    name: "A run follows a variant that a look-ahead chose",
    target: "kernel-values",
    file: "src/parse/kernel/decode-driver.ts",
    right: "node === frame.container.item &&",
    wrong: "frame.container.item !== null &&",
  },
  {
    name: "The kernel goes one level past the limit",
    target: "kernel-values",
    file: "src/parse/kernel/batches.ts",
    right: "limits.depth - nesting,",
    wrong: "limits.depth - nesting + 1,",
  },
  {
    name: "The kernel rounds down",
    target: "kernel-values",
    file: "src/kernel/assembly/numbers.ts",
    right: "((bits + 1) >> 1)",
    wrong: "(bits >> 1)",
  },
  {
    name: "A copy drops the space before a renamed key's colon",
    target: "kernel-values",
    file: "src/kernel/copy-engine.ts",
    right: "skipCharacters(start + 1, false) + 1 - start",
    wrong: "length - 1",
  },
];
