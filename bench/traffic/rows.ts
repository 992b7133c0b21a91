import type { Comparison } from "../comparison/compare.ts";
import type { EngineId } from "../harness/settings.ts";

export interface Row extends Comparison {
  engine?: EngineId;
  /** Limits it to the sets of this kind. */
  kind?: string;
  /** Whether it needs an engine that resolves imports from node_modules. */
  importsPackages?: true;
  worstTarget?: number;
  smallTarget?: number;
}

const importsZod = { importsPackages: true } as const;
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
  { id: "from-zod", ours: "from-zod", against: "shape", baseline: "the same shape in s", target: 0.9, ...importsZod },
  {
    id: "from-zod-webhook",
    ours: "from-zod-webhook",
    against: "zod-webhook",
    kind: "webhooks",
    target: 3.5,
    ...importsZod,
  },
  { id: "response", ours: "shape-response", against: "response-zod" },
  { id: "inline", ours: "shape-inline", against: "shape", baseline: "a reused decoder", target: 1 / 1.5 },
];
