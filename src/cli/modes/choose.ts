import { needsSelector } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import { Surveying, SurveyingPrinted } from "../outline/surveying.js";
import { withRawStrings } from "../print/raw-strings.js";
import { inColour, withoutControls } from "../terminal/colour.js";
import { Checking } from "./check.js";
import type { Consumer, Write } from "./consumer.js";
import { Counting } from "./count.js";
import { Discarding, Printing } from "./print.js";
import { Tabulating } from "./table.js";

export function consumerFor(task: Task, write: Write): Consumer {
  const selects = needsSelector(task.flags);
  const isTerminal = task.columns < Infinity;
  switch (task.action) {
    case "check":
      return selects ? new Discarding(task, null) : new Checking();
    case "count":
      // The quicker count takes a result as it begins, and so would include one that a fault cuts short.
      return selects || (task.keepsGoing && task.shapePlan === null)
        ? new Discarding(task, write)
        : new Counting(task, write);
    case "outline":
    case "infer":
      return new (selects || task.skipsBad || task.head < Infinity ? SurveyingPrinted : Surveying)(task, write);
    case "print": {
      if (task.table !== null) return new Tabulating(task, isTerminal ? withoutControls(write) : write);
      const unquoted = task.isRaw ? withRawStrings(write, isTerminal) : write;
      return new Printing(task, task.hasColour && task.isPretty ? inColour(unquoted, !task.isRaw) : unquoted);
    }
  }
}
