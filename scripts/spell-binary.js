// Writes a WebAssembly module as text that compresses well. src/kernel/spelt.ts gives the format, and reads it.

/** The characters from "#" to "z", by how often minified code has them. */
const LETTERS = "etn=ri.,)(solauhcf:d;&0?pgm1by][>+wv2k$_43x-6<j/85ON*SATECM9RIUPzqDBL7KFJ@QVGWHY^XZ'%#";

export function spellBinary(binary) {
  const counts = new Array(256).fill(0);
  for (const byte of binary) counts[byte]++;
  const ranked = [...counts.keys()].sort((one, other) => counts[other] - counts[one]);
  const common = Array.from({ length: 88 }, (_, at) => ranked[LETTERS.indexOf(String.fromCharCode(35 + at))] ?? 0);
  const inFull = (byte) => String.fromCharCode(123 + Math.floor(byte / 88), 35 + (byte % 88));

  const parts = ["", ""];
  for (const [index, byte] of binary.entries()) {
    const isLocal = binary[index - 1] >= 0x20 && binary[index - 1] <= 0x22;
    parts[Number(isLocal)] += LETTERS[ranked.indexOf(byte)] ?? inFull(byte);
  }
  return [common, binary.length, parts[0].length, parts.join("")];
}
