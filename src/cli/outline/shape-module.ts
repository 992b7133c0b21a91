import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { listValues, quote } from "../../errors.js";
import type { Plan } from "../../model/model.js";
import { type Settings, toSettings } from "../../options/settings.js";
import { DECODE_OPTIONS } from "../../options/table.js";
import type { Options } from "../../options/types.js";
import { compilePlans } from "../../plan/plan.js";
import { warn } from "../io/destination.js";
import { Failure, messageOf, safe } from "../messages/failure.js";

/** What `--as MODULE[#EXPORT]` names. */
export interface ShapeModule {
  /** The module's exported `options` that no flag overrides. */
  defaults: Options;
  planFor(settings: Settings): Plan;
}

type Exports = Record<string, unknown>;

/** The command prints each result itself and reports each error, so these could have no effect. */
const UNSUPPORTED = ["onError", "envelope", "entries", "signal", "where", "with", "select"];

function failureOf(specifier: string, error: unknown): Failure {
  const isTypeScript =
    (error as NodeJS.ErrnoException | null)?.code === "ERR_UNKNOWN_FILE_EXTENSION" &&
    /\.[cm]?ts(?:#|$)/.test(specifier);
  const message = isTypeScript
    ? "This version of Node cannot load TypeScript. Use a JavaScript module, such as --infer -o NAME.mjs writes."
    : messageOf(error);
  return new Failure(`--as ${safe(specifier)}: ${message}`);
}

/** Node cannot always detect the names that a CommonJS module exports, so its `module.exports` is searched too. */
function exportOf(exports: Exports, name: string): unknown {
  const whole = Object(exports.default) as Exports;
  const isOnWhole = (name === "default" || !(name in exports)) && Object.hasOwn(whole, name);
  return (isOnWhole ? whole : exports)[name];
}

function defaultsFrom(exported: unknown, shape: unknown, flags: Options): Options {
  if (exported === undefined) return {};
  const { as, ...options } = Object(exported) as Options;
  try {
    toSettings(exported as Options, DECODE_OPTIONS);
    const unsupported = Object.keys(options).find((name) => UNSUPPORTED.includes(name));
    if (unsupported) throw new Error(`The command does not take ${quote(unsupported)}.`);
  } catch (error) {
    // The module may export that name for a purpose of its own.
    warn(`decant: warning: the module's options are not used. ${messageOf(error)}`);
    return {};
  }
  const overridden = Object.entries(flags).flatMap(([name, value]) => (value === undefined ? [] : name));
  // The module's path leads to the shape in its options, and not to any other export.
  if (as !== undefined && as !== shape) overridden.push("at");
  if (overridden.includes("at")) overridden.push("ifAbsent");
  return Object.fromEntries(Object.entries(options).filter(([name]) => !overridden.includes(name)));
}

/** `flags` are the options that the command line sets. */
export async function loadShapeModule(specifier: string, flags: Options): Promise<ShapeModule> {
  const cut = existsSync(specifier) ? -1 : specifier.lastIndexOf("#");
  const path = cut < 0 ? specifier : specifier.slice(0, cut);
  const name = cut < 0 ? "default" : specifier.slice(cut + 1);
  try {
    if (!existsSync(path)) throw new Error("There is no such file.");
    const exports: Exports = await import(pathToFileURL(resolve(path)).href);
    const shape = exportOf(exports, name) as Settings["as"];
    if (shape === undefined) {
      const names = listValues(Object.keys(exports)) || "nothing";
      throw new Error(`There is no export ${quote(name)}. The module exports ${names}; write MODULE#EXPORT.`);
    }
    return {
      defaults: name === "options" ? {} : defaultsFrom(exportOf(exports, "options"), shape, flags),
      planFor(settings) {
        try {
          return compilePlans({ ...settings, as: shape }).whole;
        } catch (error) {
          throw failureOf(specifier, error);
        }
      },
    };
  } catch (error) {
    throw failureOf(specifier, error);
  }
}
