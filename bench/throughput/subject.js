import { inferType } from "../shapes/infer.js";

const utf8 = new TextDecoder();

/** A document in each form that a contender may start from, with its inferred type. */
export function toSubject({ name, text }) {
  const bytes = new TextEncoder().encode(text);
  const value = JSON.parse(text);
  // Decoded afresh, so that the ready string is flat and as narrow as its characters allow.
  return { name, bytes, text: utf8.decode(bytes), value, type: inferType([value]) };
}

export const textOf = (bytes) => utf8.decode(bytes);
export const parseBytes = (bytes) => JSON.parse(utf8.decode(bytes));
