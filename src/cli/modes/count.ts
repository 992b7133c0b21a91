import type { Plan } from "../../model/model.js";
import { NO_DOCUMENT_EVENTS } from "../../parse/cursor.js";
import { eventPlan } from "../../parse/outputs/events.js";
import type { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/task.js";
import { Consumer, HeadReached, type Write } from "./consumer.js";

/** Prints only the number of results. What is inside them is checked and skipped. */
export class Counting extends Consumer {
  results = 0;
  /** The results of a line that may yet be dropped. */
  private held = 0;

  constructor(
    private task: Task,
    private readonly write: Write,
  ) {
    super();
  }

  planFor({ settings, shapePlan }: Task): Plan {
    return shapePlan?.(settings) ?? eventPlan(settings, "spans");
  }

  follow(parser: TextParser, task: Task): void {
    this.task = task;
    if (task.shapeModule !== undefined) return;
    let isInSplitArray = false;
    const count = (): void => {
      if (parser.isHolding) this.held++;
      else this.add(1);
    };
    const release = (): number => {
      const { held } = this;
      this.held = 0;
      return held;
    };
    parser.listen({
      ...NO_DOCUMENT_EVENTS,
      open(isObject) {
        const isResult = isObject || !task.splitsArray || isInSplitArray;
        if (isResult) count();
        else isInSplitArray = true;
        return isResult;
      },
      key: () => true,
      value: count,
      close() {
        isInSplitArray = false;
      },
      endDocument: () => this.add(release()),
      dropDocument: release,
    });
  }

  take(values: unknown[]): void {
    for (const value of values) this.add(this.task.splitsArray && Array.isArray(value) ? value.length : 1);
  }

  override finish(): void {
    this.write(Buffer.from(`${this.results}\n`));
  }

  private add(count: number): void {
    this.results = Math.min(this.results + count, this.task.head);
    if (this.results === this.task.head) throw new HeadReached();
  }
}
