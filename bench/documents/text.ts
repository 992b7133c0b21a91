const utf8 = new TextDecoder();

export const bytesOf = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
export const textOf = (bytes: Uint8Array): string => utf8.decode(bytes);
export const parseBytes = (bytes: Uint8Array): unknown => JSON.parse(utf8.decode(bytes));

export const escapeNonAscii = (json: string): string =>
  json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
