/** The `decant-json` module under test: the build for `npm run fuzz`, the source for `npm test`. */
export let decant;

export function useLibrary(library) {
  decant = library;
}
