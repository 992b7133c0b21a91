/** Hashes a sequence of texts, so that two processes can compare it without either holding it all. */
export class Digest {
  // Loaded only here, so that it adds nothing to the memory of a reading that is timed.
  #hash = process.getBuiltinModule("node:crypto").createHash("sha1");

  add(text: string | Uint8Array): void {
    this.#hash.update(text);
  }

  finish(): string {
    return this.#hash.digest("hex");
  }
}

export function digestOf(pieces: Iterable<string | Uint8Array>): string {
  const digest = new Digest();
  for (const piece of pieces) digest.add(piece);
  return digest.finish();
}
