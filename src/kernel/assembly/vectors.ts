import { Byte } from "../../scan/bytes.js";
import { Address } from "../../scan/memory-map.js";

/** Engines build a constant vector anew at each use, in several steps. Loading one takes one step. */
export const enum Splat {
  Space = 0,
  Quote = 16,
  Backslash = 32,
  /** The byte that white space scanning takes for a line feed. */
  LineFeed = 48,
  Tab = 64,
  Return = 80,
}

/** @inline */
export function splat(which: Splat): v128 {
  return v128.load(Address.Splats + which);
}

/** `byte` is the `lineFeed` code of `skipSpace` in scan/space.ts. */
export function setLineFeed(byte: i32): void {
  v128.store(Address.Splats + Splat.LineFeed, i8x16.splat(<i8>byte));
  v128.store(Address.Splats + Splat.Return, i8x16.splat(<i8>(byte === Byte.Tab ? byte : Byte.Return)));
}

v128.store(Address.Splats + Splat.Space, i8x16.splat(<i8>Byte.Space));
v128.store(Address.Splats + Splat.Quote, i8x16.splat(<i8>Byte.Quote));
v128.store(Address.Splats + Splat.Backslash, i8x16.splat(<i8>Byte.Backslash));
v128.store(Address.Splats + Splat.Tab, i8x16.splat(<i8>Byte.Tab));
