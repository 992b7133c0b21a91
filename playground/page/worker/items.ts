import { decoder, type ItemStream, type Source } from "decant-json";
import { MAX_ITEM_BYTES, type Query } from "../messages.ts";
import { onErrorFor } from "../skips.ts";

const limits = { valueBytes: MAX_ITEM_BYTES };

export const compileStream = ({ options, skips }: Query, onMismatch?: () => void): ((source: Source) => ItemStream) =>
  decoder({ ...options, numbers: "bigint", limits, onError: onErrorFor(skips, onMismatch) }).decodeEach;
