import { join } from "node:path";
import type { Timing } from "./timing.ts";

export const ROOT = join(import.meta.dirname, "../..");

export const ENGINE_IDS = ["node26", "no-eval", "node20", "bun", "workerd", "chromium", "firefox"] as const;
export type EngineId = (typeof ENGINE_IDS)[number];

/** A mistake on the command line, shown without a stack. */
export class UsageError extends Error {}

export interface Pattern {
  text: string;
  matches(name: string): boolean;
}

export interface Settings {
  help: boolean;
  list: boolean;
  rows: Pattern[];
  data: Pattern[];
  engine: EngineId | undefined;
  usesCorpus: boolean;
  folder: string | undefined;
  against: string | undefined;
  nodeFlags: string[];
  build: boolean;
  measures: boolean;
  /** Whether the data and the method are the published ones. */
  saves: boolean;
  writes: boolean;
  quick: boolean;
  rounds: number | undefined;
  milliseconds: number | undefined;
}

/** The items that `--data` names, or all of them. */
export function chooseData<Item extends { name: string }>(items: Item[], { data }: Settings): Item[] {
  const names = items.map(({ name }) => name);
  const unknown = data.find((pattern) => !names.some(pattern.matches));
  if (unknown) throw new UsageError(`No data is called "${unknown.text}". Choose from ${names.join(", ")}.`);
  return items.filter(({ name }) => data.length === 0 || data.some((pattern) => pattern.matches(name)));
}

export const timingOf = ({ rounds, milliseconds, quick }: Settings, defaultRounds: number, defaultMs = 0): Timing => ({
  rounds: rounds ?? (quick ? 1 : defaultRounds),
  milliseconds: milliseconds ?? (quick ? 1 : defaultMs),
  warmUp: !quick,
});
