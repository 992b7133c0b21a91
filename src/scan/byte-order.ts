/** Scanners read several bytes as one integer, and code units pass between views of one buffer, with the low byte first. */
export function requireLittleEndian(bytesOfOne: Uint8Array): void {
  if (bytesOfOne[0] !== 1) throw new Error("decant-json needs a little-endian processor, and this one is big-endian.");
}
