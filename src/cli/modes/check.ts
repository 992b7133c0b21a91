import type { Plan } from "../../model/model.js";
import { NO_DOCUMENT_EVENTS } from "../../parse/cursor.js";
import { eventPlan } from "../../parse/outputs/events.js";
import type { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/task.js";
import { Consumer } from "./consumer.js";

/** Prints nothing. */
export class Checking extends Consumer {
  /** Values inside a result may count too, so it only tells none from some. */
  results = 0;

  planFor({ settings, shapePlan }: Task): Plan {
    return shapePlan?.(settings) ?? eventPlan(settings, "spans");
  }

  follow(parser: TextParser, { shapeModule, settings }: Task): void {
    if (shapeModule !== undefined) return;
    const ignore = (): boolean => false;
    // With no keys to convert there are no collisions to find, so every container can be skipped.
    const hear = (): boolean => {
      this.results++;
      return settings.convert === null;
    };
    parser.listen({ ...NO_DOCUMENT_EVENTS, open: hear, key: ignore, value: hear, close: ignore });
  }

  take(values: unknown[]): void {
    this.results += values.length;
  }
}
