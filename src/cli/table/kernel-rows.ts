// Has the kernel write the rows that it can. It works in the two regions for the tape's strings, which a copy leaves free.
import { RowKey } from "../../kernel/abi.js";
import type { CopyingKernel } from "../../kernel/copy-engine.js";
import { kernelStats } from "../../kernel/stats.js";
import { Address, Capacity, Register } from "../../scan/memory-map.js";
import { bytes, registers } from "../../scan/window.js";
import type { Output } from "../print/output.js";
import type { PathSet } from "../select/path-set.js";

/** The first region holds the keys, then the cells of the current row, and then the lines. */
const KEYS = Address.Ascii;
const MAX_KEY_BYTES = Capacity.Window / 4;
const CELLS = KEYS + MAX_KEY_BYTES;
const LINES = KEYS + Capacity.Window / 2;

export const MAX_LINE_BYTES = Capacity.Window / 2;

/** Lays out the lists of `RowKey` for the address `KEYS`. Gives `null` if they are too large. */
function layOutKeys(root: PathSet): Buffer | null {
  const table = Buffer.alloc(MAX_KEY_BYTES);
  let free = 0;

  /** Gives the list's address, or -1. A key that is left out makes the kernel bail out of the rows that have it. */
  function addList(paths: PathSet): number {
    const members = (paths.hasWildcard ? [] : paths.keys)
      .map((key) => ({ text: `${JSON.stringify(key)}:`, below: paths.member(key) }))
      .filter(({ below }) => below.ended.every(({ id }) => id === below.ended[0].id));
    const list = free;
    free += RowKey.Size * (members.length + 1);
    for (const [index, { text, below }] of members.entries()) {
      const record = list + RowKey.Size * index;
      const length = Buffer.byteLength(text);
      if (free + length > table.length) return -1;
      table.writeInt32LE(KEYS + free, record + RowKey.Text);
      table.writeInt32LE(length, record + RowKey.Length);
      table.writeInt32LE(below.ended.at(0)?.id ?? -1, record + RowKey.Column);
      free += table.write(text, free);
      const inner = below.leadsOn ? addList(below) : 0;
      if (inner < 0) return -1;
      table.writeInt32LE(inner, record + RowKey.Inner);
    }
    return free > table.length ? -1 : KEYS + list;
  }

  return addList(root) < 0 ? null : table.subarray(0, free);
}

export interface RowFormat {
  readonly columns: number;
  readonly delimiter: number;
  readonly guardsFormulas: boolean;
}

export class KernelRows {
  /** The rows that the last `write` wrote. */
  count = 0;
  /** Added to a position in the loaded text, it gives the address. */
  private offset = 0;
  private end = 0;

  /** Gives `null` for columns that the kernel cannot fill. */
  static create(kernel: CopyingKernel, root: PathSet, format: RowFormat): KernelRows | null {
    const fits = root.ended.length === 0 && CELLS + 8 * format.columns <= LINES;
    const keys = fits ? layOutKeys(root) : null;
    return keys && new KernelRows(kernel, keys, format);
  }

  private constructor(
    private readonly kernel: CopyingKernel,
    private readonly keys: Buffer,
    private readonly format: RowFormat,
  ) {}

  /** Takes whole lines, of at most `MAX_LINE_BYTES` in all. Nothing may be decoded until they have been written. */
  load(text: Uint8Array, start: number, end: number): void {
    const { columns, delimiter, guardsFormulas } = this.format;
    bytes.set(this.keys, KEYS);
    bytes.set(text.subarray(start, end), LINES);
    this.offset = LINES - start;
    this.end = end;
    this.kernel.configureRows(delimiter, guardsFormulas, CELLS, columns);
  }

  /** Writes rows from a position in the loaded text on, and gives that of the first line which it has left. */
  write(start: number, output: Output): number {
    const { offset } = this;
    const written = this.kernel.writeRows(start + offset, this.end + offset, KEYS, Address.Wide, Address.Tape);
    const stop = registers[Register.Stop] - offset;
    this.count = registers[Register.Lines];
    kernelStats.copiedBytes += stop - start;
    output.copy(Address.Wide, written);
    output.settle();
    return stop;
  }
}
