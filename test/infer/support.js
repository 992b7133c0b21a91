import { decode, s } from "../../dist/index.js";
import { Survey } from "../../dist/infer.js";

export const surveyOf = (input, options, detail) =>
  new Survey(options, detail)
    .write(typeof input === "string" || input instanceof Uint8Array ? input : JSON.stringify(input))
    .end();

/** Runs a module's text, without its types, and gives its `options`. */
export function optionsOf(module) {
  const script = module
    .replace(/^(?:import|export type|export default) .*$/gm, "")
    .replace(/^export /gm, "")
    .replace(/^const AnyJson: Shape/m, "const AnyJson")
    .replace(/ as const;$/m, ";");
  return new Function("s", `${script}\nreturn options;`)(s);
}

export const ODD_KEYS = [
  ...['a"b', "a'b", "a\\", "line\nbreak", "\u2028", "*/", "/*", "//", "`", "\u001b[31m", "\u009b", "\u202e", "\ud800"],
  ...["__proto__", "constructor", "toString", "~standard", "", " ", "*", "$", "a.b", "[0]", "0", "é", "😀", "default"],
];

export const objectOf = (length, entry) => Object.fromEntries(Array.from({ length }, (_, index) => entry(index)));

/** A key that looks like a name, and not like an id or one of a numbered series. */
export const nameOf = (index) => `k${[...`${index}`].map((digit) => "ghijklmnop"[digit]).join("")}`;

/** How many values a path selects in a text. */
export function countAt(text, path) {
  // Behind a wildcard, a path may select any number of values.
  return decode(`[${text}]`, { at: path === "$" ? "[*]" : `[*]${/^[.[]/.test(path) ? "" : "."}${path}` }).length;
}
