import type { LimitName } from "../limits.js";
import type { Options } from "./types.js";

export type OptionName = keyof Options;

/** How messages speak of options. The command has a wording of its own, in which they are flags. */
export interface Wording {
  /** Whether the user can set this option at all. */
  offers(name: OptionName): boolean;
  /** `the option "at"` */
  option(name: OptionName): string;
  /** `The option "at"` */
  subject(name: string): string;
  /** `format: "ndjson" or "concat"` */
  setting(name: OptionName, ...values: (string | true)[]): string;
  /** The verb for giving an option a value, in lower case and capitalised. */
  readonly set: string;
  readonly setAtStart: string;
  /** `limits.depth` */
  limit(name: LimitName): string;
  /** `limits: { depth: ... }` */
  limitSetting(name: LimitName): string;
  /** What a message recommends for streaming an array's items. */
  readonly streaming: string;
}

export const OPTION_WORDING: Wording = {
  offers: () => true,
  option: (name) => `the option "${name}"`,
  subject: (name) => `The option "${name}"`,
  setting: (name, ...values) =>
    `${name}: ${values.map((value) => JSON.stringify(name === "allow" ? [value] : value)).join(" or ")}`,
  set: "set",
  setAtStart: "Set",
  limit: (name) => `limits.${name}`,
  limitSetting: (name) => `limits: { ${name}: ... }`,
  streaming: "decodeEach",
};
