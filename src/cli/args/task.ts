import type { Plan } from "../../model/model.js";
import type { Settings } from "../../options/settings.js";
import type { Options } from "../../options/types.js";
import type { Unmatched } from "../select/unmatched.js";
import type { SelectionFlags } from "./selection-flags.js";

/** Each of these decides what is printed, so only one may be given. */
export const ACTIONS = ["check", "count", "outline", "infer"] as const;

export const OUTPUT_FORMATS = ["json", "ndjson", "pretty", "csv", "tsv"] as const;

/** What the command was asked to do, as far as it is the same for every input. */
export interface CommonTask {
  action: "print" | (typeof ACTIONS)[number];
  files: string[];
  output: string;
  options: Options;
  shapeModule: string | undefined;
  /** Compiles the shape of `--as`, once its module has been loaded. */
  shapePlan: ((settings: Settings) => Plan) | null;
  /** The long names of the flags that were given. */
  given: ReadonlySet<string>;
  flags: SelectionFlags;
  unmatched: Unmatched;
  /** The most results to take. */
  head: number;
  shard: [index: number, count: number] | undefined;
  skipsBad: boolean;
  keepsGoing: boolean;
  to: (typeof OUTPUT_FORMATS)[number] | undefined;
  table: "csv" | "tsv" | null;
  isPretty: boolean;
  /** A result that is a string is printed without quotes, and a cell without a guard against formulas. */
  isRaw: boolean;
  hasColour: boolean;
  /** The width of the terminal that the output goes to, or `Infinity` if it goes elsewhere. */
  columns: number;
}

/** What the command was asked to do with an input, checked. */
export interface Task extends CommonTask {
  settings: Settings;
  /** The results are printed as the items of one array. */
  joinsResults: boolean;
  /** A result that is an array stands for its items. */
  splitsArray: boolean;
  /** One input may give any number of results. */
  isMany: boolean;
}
