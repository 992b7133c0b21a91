// The only way from the parser to the decoding kernel.
import { decodingKernel } from "../../kernel/instance.js";
import { TapeEngine } from "../../kernel/tape-engine.js";
import { DetourKind, Kind, type Plan } from "../../model/model.js";
import { FastPath } from "../../options/fast-paths.js";
import type { KernelDriver } from "../cursor.js";
import { DecodeDriver } from "./decode-driver.js";
import { WholeDocumentReader } from "./whole-document.js";

/** The two ways in which a plan uses the kernel. They share one engine, with what it has interned and compiled. */
export interface Drivers {
  readonly engine: TapeEngine;
  /** Reads values in the loop's place. */
  readonly values: KernelDriver;
  readonly wholeDocument: WholeDocumentReader | null;
}

/** Gives `null` where there can be no kernel. */
export function driversFor(plan: Plan): Drivers | null {
  if (plan.drivers === undefined) plan.drivers = makeDrivers(plan);
  return plan.drivers as Drivers | null;
}

function makeDrivers(plan: Plan): Drivers | null {
  const { settings, root } = plan;
  const kernel = settings.codegen ? decodingKernel() : null;
  if (kernel === null) return null;
  const engine = new TapeEngine(kernel, settings);
  const detour = root.detours[Kind.Object];
  const documentNode = detour?.kind === DetourKind.Match ? detour.innerNode : null;
  const readsWhole = documentNode !== null && settings.fastPaths & FastPath.WholeDocument;
  return {
    engine,
    values: new DecodeDriver(engine, documentNode),
    wholeDocument: readsWhole ? new WholeDocumentReader(plan, engine, documentNode) : null,
  };
}
