// Chooses the options for a file by its name and, where the name may mislead, by sniffing its content.

import { type PathLike, statSync } from "node:fs";
import { DecodeError } from "../errors.js";
import type { Plan } from "../model/model.js";
import { NO_CALL_OPTIONS } from "../options/per-call.js";
import { type Settings, toSettings } from "../options/settings.js";
import { TEXT_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import { eventPlan } from "../parse/outputs/events.js";
import { TextParser } from "../parse/text-parser.js";
import { Drain } from "../stream/drain.js";
import { isNamedJsonc, isNamedNdjson } from "./file-format.js";
import { openBytes } from "./file-source.js";

/**
 * Which files with the name of NDJSON are read as plain JSON all the same. Each choice includes those before it: none,
 * one document that spans lines, one array on a single line, or any one document.
 */
export const enum PlainJson {
  Never,
  Multiline,
  Array,
  AnyDocument,
}

export interface Sniffing {
  readonly plainJson: PlainJson;
  readonly mayBlock: boolean;
  readonly signal: AbortSignal | undefined;
}

/** The options that a name adds. Where the name may mislead, the file is read until its second document begins. */
export async function optionsByName(path: PathLike, settings: Settings, sniffing: Sniffing): Promise<Options> {
  if (isNamedJsonc(path)) return { jsonc: true };
  return isNamedNdjson(path) && !(await isPlainJson(path, settings, sniffing)) ? { format: "ndjson" } : {};
}

async function isPlainJson(path: PathLike, settings: Settings, sniffing: Sniffing): Promise<boolean> {
  const { plainJson } = sniffing;
  if (plainJson === PlainJson.Never) return false;
  // A pipe cannot be read twice.
  if (!statSync(path).isFile()) return plainJson !== PlainJson.Multiline;
  const plans = sniffingPlans(settings);
  const lines = await sniff(path, plans.ndjson, sniffing, (isArray) => {
    return plainJson === PlainJson.AnyDocument || (plainJson === PlainJson.Array && isArray);
  });
  if (lines !== Finding.BadStart) return lines === Finding.OneDocument;
  return (await sniff(path, plans.json, sniffing, () => true)) === Finding.OneDocument;
}

const enum Finding {
  /** The first document is not valid. */
  BadStart,
  OneDocument,
  Other,
}

const DECIDED = Symbol("decided");

/** `isCandidate` says whether it is worth reading past the first document. */
async function sniff(
  path: PathLike,
  plan: Plan,
  { mayBlock, signal }: Sniffing,
  isCandidate: (isArray: boolean) => boolean,
): Promise<Finding> {
  const parser = new TextParser(plan, "stream");
  let hasDocument = false;
  let isArray = false;
  const skip = (): boolean => true;
  parser.listen({
    open(isObject) {
      if (hasDocument) throw DECIDED;
      isArray = !isObject;
      return true;
    },
    key: skip,
    value: skip,
    close: skip,
    endDocument() {
      const isSecond = hasDocument;
      hasDocument = true;
      if (isSecond || !isCandidate(isArray)) throw DECIDED;
    },
    leaveWindow: skip,
    dropDocument: skip,
  });
  try {
    await new Drain(openBytes(path, { mayBlock }), parser, { ...NO_CALL_OPTIONS, signal }).read();
    return hasDocument ? Finding.OneDocument : Finding.Other;
  } catch (error) {
    if (error === DECIDED) return Finding.Other;
    // Any other failure will come again, and be reported, when the file is read.
    if (!(error instanceof DecodeError)) return Finding.OneDocument;
    return hasDocument ? Finding.Other : Finding.BadStart;
  }
}

const plansBySettings = new WeakMap<Settings, Record<"json" | "ndjson", Plan>>();

function sniffingPlans(settings: Settings): Record<"json" | "ndjson", Plan> {
  const known = plansBySettings.get(settings);
  if (known) return known;
  const { jsonc, encoding, limits, codegen } = settings;
  // The lines after the first are not to pass for surrounding text.
  const allow = settings.allow.filter((name) => name !== "surroundingText");
  const planFor = (format: "json" | "ndjson"): Plan =>
    eventPlan(toSettings({ jsonc, encoding, limits, codegen, allow, format }, TEXT_OPTIONS), "none");
  const plans = { json: planFor("json"), ndjson: planFor("ndjson") };
  plansBySettings.set(settings, plans);
  return plans;
}
