import { ANY_KEY, type Scope } from "../../model/scope.js";
import { EVERY, type Segment } from "../../path/parse.js";
import { stepsInResult } from "../args/paths.js";
import { addedNamesOf } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import { VALUE_KEY } from "../select/result-writer.js";
import { scopeAt } from "../select/selection-plan.js";

export interface Column {
  readonly header: string;
  /** The ways in which a printed result may spell the path to the cell. */
  readonly readings: readonly (readonly Segment[])[];
}

export const columnOfKey = (key: string): Column => ({ header: key, readings: [[key]] });

function headerOf(steps: readonly Segment[]): string {
  const parts = steps.map((step, index) => {
    if (typeof step === "string") return index === 0 ? step : `.${step}`;
    return `[${step === EVERY ? "*" : step}]`;
  });
  return steps.length === 0 ? VALUE_KEY : parts.join("");
}

/** The path as it stands in a result whose keys have been converted. */
function converted(steps: readonly Segment[], outer: Scope, added: readonly string[]): Segment[] {
  let scope = outer;
  return steps.map((step, index) => {
    const isFinal = typeof step !== "string" || scope.renamesTo(step) || (index === 0 && added.includes(step));
    const name = isFinal ? step : (scope.convert?.(step) ?? step);
    scope = scope.below(typeof step === "string" || typeof step === "number" ? step : ANY_KEY);
    return name;
  });
}

/** The columns of `--pick`, or `null` without it. */
export function pickedColumns(task: Task): Column[] | null {
  const { flags, settings, shapeModule } = task;
  const added = addedNamesOf(flags);
  const scope = scopeAt(settings, settings.at);
  // The fields of a shape go by their own names.
  const convert = (steps: Segment[]): Segment[] => (shapeModule === undefined ? converted(steps, scope, added) : steps);
  const columns = flags.picked?.map((name) => {
    const steps = stepsInResult("--pick", name, task);
    const printed = convert(steps);
    const asOneKey = typeof steps.at(0) !== "string" ? [] : [[name], convert([name])];
    return { header: headerOf(printed), readings: [printed, steps, ...asOneKey] };
  });
  return columns ?? null;
}
