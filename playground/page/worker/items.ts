import { decoder, type ItemStream, type Options, type Source } from "decant-json";
import { MOST_ITEM_BYTES, type Query, type Reading } from "../messages.ts";

const limits = { valueBytes: MOST_ITEM_BYTES };

/** An `onError` that passes over those of many documents that lack the path, and nothing else. */
export function skipLacking({ format = "json" }: Reading, onLacking?: () => void): Options["onError"] {
  if (format === "json") return undefined;
  return (error) => {
    if (error.code !== "NOT_FOUND") throw error;
    onLacking?.();
  };
}

export const compileStream = (options: Query["options"], onLacking?: () => void): ((source: Source) => ItemStream) =>
  decoder({ ...options, numbers: "bigint", limits, onError: skipLacking(options, onLacking) }).decodeEach;
