import type * as Build from "decant-json";

export type Library = typeof Build;

/** The `decant-json` module under test: the build for `npm run fuzz`, the source for `npm test`. */
export let decant: Library;

export function useLibrary(library: Library): void {
  decant = library;
}
