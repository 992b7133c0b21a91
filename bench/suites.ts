import type { Suite } from "./harness/suite.ts";

/** In the order in which they run. Each is loaded on demand, since it needs the built package and its peers. */
const SUITES = {
  traffic: () => import("./traffic/suite.ts"),
  server: () => import("./server/suite.ts"),
  throughput: () => import("./throughput/suite.ts"),
  cliffs: () => import("./cliffs/suite.ts"),
  startup: () => import("./startup/suite.ts"),
  streaming: () => import("./streaming/suite.ts"),
  pipeline: () => import("./pipeline/suite.ts"),
  hostile: () => import("./hostile/suite.ts"),
};

export type SuiteName = keyof typeof SUITES;
export type NamedSuite = Suite & { name: SuiteName };

export const SUITE_NAMES = Object.keys(SUITES) as SuiteName[];

export const loadSuite = async (name: SuiteName): Promise<NamedSuite> => ({ name, ...(await SUITES[name]()).suite });
