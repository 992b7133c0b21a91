import { createHash } from "node:crypto";

/** Sums up a run of items, so that two processes can compare them without either holding them all. */
export class Digest {
  #hash = createHash("sha1");

  /** Takes an item as `JSON.stringify` writes it. */
  add(text) {
    this.#hash.update(`${text}\n`);
  }

  finish() {
    return this.#hash.digest("hex");
  }
}
