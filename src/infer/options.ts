import type { KeyStyle } from "../keys/convert.js";
import type { Options, TextOptions } from "../options/types.js";

/** How to read the input, which values to survey, and how their fields are to be named. */
export interface SurveyOptions extends Omit<TextOptions, "keys" | "verbatim" | "duplicateKeys" | "keyCollisions"> {
  keys?: KeyStyle | undefined;
  at?: Extract<Options["at"], string> | undefined;
  ifAbsent?: Options["ifAbsent"];
}
