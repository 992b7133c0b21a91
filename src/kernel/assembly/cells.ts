// Inside the kernel a cell is named by its address; on the tape, by its index in `int32s`.
import { Address, Capacity } from "../../scan/memory-map.js";
import { Cell, type CellType } from "../abi.js";

export const NEXT = 4 * Cell.Next;
export const A = 4 * Cell.A;
export const B = 4 * Cell.B;
export const CELL_BYTES = 4 * Cell.Size;
export const TAPE_END = Address.Tape + Capacity.Tape;

/** @inline */
export function setHead(cell: i32, type: CellType, lastToken: i32): void {
  store<i32>(cell, (lastToken << Cell.TypeBits) | type);
}
