// jsdom and React Native may have no TextEncoder or TextDecoder.
import { encodeUtf8 } from "../scan/utf8.js";

/** As `TextEncoder` would give it, with U+FFFD for a lone surrogate. */
export const toUtf8 = (text: string): Uint8Array =>
  encodeUtf8(text.replace(/\p{Cs}/gu, "\ufffd"), new Uint8Array(3 * text.length)).slice();

/** Any bytes as text for a message. With no `TextDecoder` each is one character. */
export function showBytes(bytes: Uint8Array): string {
  if (globalThis.TextDecoder) return new TextDecoder("utf-8", { ignoreBOM: true, fatal: false }).decode(bytes);
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}
