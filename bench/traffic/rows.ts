import type { Comparison } from "../comparison/compare.ts";
import type { EngineId } from "../harness/settings.ts";

export interface Row extends Comparison {
  engine?: EngineId;
  /** Limits it to the sets of this kind. */
  kind?: string;
  worstTarget?: number;
  smallTarget?: number;
}

const fullShape = { ours: "shape", against: "parse" } as const;

/** The headline, on each engine. */
export const ENGINE_ROWS: Row[] = [
  { id: "shape", ...fullShape, target: 1.7, worstTarget: 1, smallTarget: 1.6 },
  { id: "shape-no-eval", ...fullShape, engine: "no-eval", target: 1.05 },
  { id: "shape-node20", ...fullShape, engine: "node20" },
  { id: "shape-bun", ...fullShape, engine: "bun", target: 1.2 },
  { id: "shape-workerd", ...fullShape, engine: "workerd" },
  { id: "shape-chromium", ...fullShape, engine: "chromium" },
  { id: "shape-firefox", ...fullShape, engine: "firefox" },
];

export const WORK_ROWS: Row[] = [
  { id: "camel", ours: "plain-camel", against: "parse", target: 1.45 },
  { id: "string", ours: "shape-string", against: "parse-string", target: 1.2 },
  { id: "shared", ours: "shape-shared", against: "parse" },
  { id: "no-codegen", ours: "shape-no-codegen", against: "parse" },
  { id: "shape-vs-zod", ours: "shape", against: "converter-zod" },
];
