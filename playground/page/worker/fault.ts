import { DecodeError } from "decant-json";
import { type Fault, MOST_ITEM_BYTES, messageOf } from "../messages.ts";
import { excerptAt } from "./excerpt.ts";

export async function describeFault(error: unknown, blob: Blob): Promise<Fault> {
  if (!(error instanceof DecodeError)) return { title: "The input could not be read", message: messageOf(error) };
  const { code, line, column, offset = 0, limit } = error;
  const message =
    limit === "valueBytes"
      ? `The playground builds items of up to ${MOST_ITEM_BYTES / 2 ** 20} MiB. Choose a path to smaller ones.`
      : error.message;
  // A damaged gzip file may not unzip as far as the excerpt goes.
  const excerpt = await excerptAt(blob, offset).catch(() => undefined);
  return { title: `${code} at line ${line}, column ${column}`, message, code, excerpt };
}
