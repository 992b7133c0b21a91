import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { listValues, quote } from "../../errors.js";
import type { Plan } from "../../model/model.js";
import type { Settings } from "../../options/settings.js";
import { compilePlans } from "../../plan/plan.js";
import { Failure, messageOf, safe } from "../messages/failure.js";

/** Compiles the shape that `MODULE[#EXPORT]` names. */
export async function planFromModule(specifier: string, settings: Settings): Promise<Plan> {
  const cut = existsSync(specifier) ? -1 : specifier.lastIndexOf("#");
  const path = cut < 0 ? specifier : specifier.slice(0, cut);
  const name = cut < 0 ? "default" : specifier.slice(cut + 1);
  try {
    if (!existsSync(path)) throw new Error("There is no such file.");
    const exported = await import(pathToFileURL(resolve(path)).href);
    // Node cannot always tell the names that a CommonJS module exports.
    const isOnDefault = !(name in exported) && Object.hasOwn(exported.default ?? {}, name);
    const shape = (isOnDefault ? exported.default : exported)[name];
    if (shape === undefined) {
      const names = listValues(Object.keys(exported)) || "nothing";
      throw new Error(`There is no export ${quote(name)}. The module exports ${names}; write MODULE#EXPORT.`);
    }
    return compilePlans({ ...settings, as: shape }).whole;
  } catch (error) {
    throw new Failure(`--as ${safe(specifier)}: ${messageOf(error)}`);
  }
}
