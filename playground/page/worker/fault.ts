import { DecodeError } from "decant-json";
import { type Controls, type Fault, messageOf } from "../messages.ts";
import { messageForPage } from "./advice.ts";
import { headOf } from "./content.ts";
import { excerptAt } from "./excerpt.ts";

export async function describeFault(error: unknown, blob: Blob, controls: Controls): Promise<Fault> {
  if (!(error instanceof DecodeError)) return { title: "The input could not be read", message: messageOf(error) };
  const { code, line, column, offset = 0 } = error;
  const message = messageForPage(error, controls, (await headOf(blob)).text);
  // A damaged gzip file may not unzip as far as the excerpt goes.
  const excerpt = await excerptAt(blob, offset).catch(() => undefined);
  return { title: `${code} at line ${line}, column ${column}`, message, code, offset, excerpt };
}
