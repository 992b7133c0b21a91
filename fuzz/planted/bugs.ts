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
    right: "fromHex(hex))",
    wrong: "fromHex(hex).subarray(1))",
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
    name: "The filter rules out a scalar with an escape or a fraction by its hash",
    target: "kernel-values",
    file: "src/kernel/assembly/filter.ts",
    right: "if (isNumber ? !isDigit(byte) && position > start : byte === Byte.Backslash) return true;",
    wrong: "if (isNumber && isDigit(byte) && position < start) return true;",
  },
  {
    name: "The filter takes any byte for an object's end",
    target: "kernel-values",
    file: "src/kernel/assembly/filter.ts",
    right: "return byteAt(position) === Byte.CloseBrace ? position + 1 : 0;",
    wrong: "return byteAt(position) === 0 ? 0 : position + 1;",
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
    name: "A batch of lines is read though text may surround them",
    target: "kernel-values",
    file: "src/parse/documents.ts",
    right: "canAcceptLines(length: number): boolean {",
    wrong:
      'canAcceptLines(length: number): boolean { if (this.text && !this.recovers && this.context.stack.top.depth === 0 && this.cursor.settings.format === "ndjson" && this.cursor.settings.errors === "first") return true;',
  },
  {
    name: "A batch of lines is not counted",
    target: "kernel-values",
    file: "src/parse/documents.ts",
    right: "this.context.addResult(value);\n    this.context.document.advance(1);",
    wrong: "this.context.addResult(value);",
  },
  {
    name: "A whole document may have more after it",
    target: "kernel-values",
    file: "src/parse/kernel/whole-document.ts",
    right: "Byte.LineFeed) !== end)",
    wrong: "Byte.LineFeed) > end)",
  },
  {
    name: "A whole document escapes totalBytes",
    target: "kernel-values",
    file: "src/parse/kernel/whole-document.ts",
    right: "Math.min(totalBytes, valueBytes,",
    wrong: "Math.min(valueBytes,",
  },
  {
    name: "Fields are built in the shape's order",
    target: "kernel-values",
    file: "src/kernel/analysis.ts",
    right: "has && needsOrder",
    wrong: "false",
  },
  {
    name: "A constructor takes keys that collide",
    target: "kernel-values",
    file: "src/kernel/key-layouts.ts",
    right: "if (step.name === name) return false;",
    wrong: "if (step.name === name) break;",
  },
  {
    name: "A dictionary takes a key that is converted",
    target: "kernel-values",
    file: "src/kernel/tape/members.ts",
    right: " || (convert !== null && convert(key) !== key)",
    wrong: "",
  },
  {
    name: "A key with a leading zero is an array index",
    target: "kernel-values",
    file: "src/handlers/index-keys.ts",
    right: " || (position === 1 && index === 0)",
    wrong: "",
  },
  {
    name: "The interpreted reader reads a missing field",
    target: "kernel-values",
    file: "src/kernel/tape/interpreted.ts",
    right: "if (int32s[field] === CellType.Missing) continue;",
    wrong: "",
  },
  {
    name: "The interpreted reader runs a hook on a value that had an issue",
    target: "kernel-values",
    file: "src/kernel/tape/interpreted.ts",
    right: "issueCount() === issuesBefore ? wrapper.finish(value, contextAt(cell)) : value",
    wrong: "wrapper.finish(value, contextAt(cell))",
  },
  {
    name: "A chosen shape's list loses its last item",
    target: "kernel-values",
    file: "src/kernel/tape/choices.ts",
    right: "list.length < length;",
    wrong: "list.length < length - 1;",
  },
  {
    name: "A fault on the tape is placed at the value and not its key",
    target: "kernel-values",
    file: "src/kernel/tape/fault-finder.ts",
    right: "if (faultAt === FaultAt.Key) return",
    wrong: "if (false) return",
  },
  {
    name: "A batch follows a variant that a look-ahead chose",
    target: "kernel-values",
    file: "src/parse/kernel/decode-driver.ts",
    right: "node === frame.container.item &&",
    wrong: "frame.container.item !== null &&",
  },
  {
    name: "The kernel goes one level past the limit",
    target: "kernel-values",
    file: "src/parse/kernel/batches.ts",
    right: "limits.depth - depth,",
    wrong: "limits.depth - depth + 1,",
  },
  {
    name: "A block of integers takes a leading zero",
    target: "kernel-values",
    file: "src/kernel/assembly/number-lists.ts",
    right: " || hasLeadingZero",
    wrong: "",
  },
  {
    name: "The fast path for small integers takes -0",
    target: "kernel-values",
    file: "src/kernel/assembly/numbers.ts",
    right: "position === start + 1",
    wrong: "digits === 1",
  },
  {
    name: "A loop of consecutive indexes stores at the next",
    target: "kernel-values",
    file: "src/kernel/tape/generated.ts",
    right: "{this[i]$",
    wrong: "{this[i+1]$",
  },
  {
    name: "A constructor of an open object leaves out a default",
    target: "kernel-values",
    file: "src/kernel/key-layouts.ts",
    right: " && !makeDefault",
    wrong: "",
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
