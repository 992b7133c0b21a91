import { describeValue, listValues } from "../errors.js";
import { applyStyle, KEY_STYLES, type KeyConversion } from "../key-styles.js";

export { KEY_STYLES, type KeyConversion, type KeyStyle } from "../key-styles.js";

/**
 * Converts one key as the decoder does. A key that is data rather than a name (a date, a UUID, a media type)
 * comes back unchanged.
 */
export function convertKey(key: string, style: KeyConversion): string {
  if (typeof style === "function") return style(key);
  if (!KEY_STYLES.includes(style)) {
    throw new TypeError(`The key style must be one of ${listValues(KEY_STYLES)}, not ${describeValue(style)}.`);
  }
  return applyStyle(key, style);
}

/** What all the styles of one name have in common. */
export const skeletonOf = (name: string): string => name.replace(/[_\- ]/g, "").toLowerCase();
