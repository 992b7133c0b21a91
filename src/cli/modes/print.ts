import { encodeName } from "../../decode/rekey.js";
import type { Fault } from "../../errors.js";
import { Spacing } from "../../kernel/abi.js";
import { CopyEngine, type KeyFilter } from "../../kernel/copy-engine.js";
import type { Plan } from "../../model/model.js";
import { CopyDriver } from "../../parse/kernel/copy-driver.js";
import { eventPlan } from "../../parse/outputs/events.js";
import type { TextParser } from "../../parse/text-parser.js";
import { needsSelector } from "../args/selection-flags.js";
import type { Task } from "../args/task.js";
import { Formatter } from "../print/formatter.js";
import { indented } from "../print/indenter.js";
import { Output } from "../print/output.js";
import { Printer } from "../print/printer.js";
import { serialiserFor } from "../print/serialiser.js";
import { filterFor, Selection } from "../select/selection.js";
import { Selector } from "../select/selector.js";
import { Shaper, settingsForResult } from "../select/shaper.js";
import { Consumer, type InputContext, type SelectionCounts, type Write } from "./consumer.js";

/** Under `--keep-going`, a result up to this size is printed whole or not at all. */
const MAX_RETRACTABLE_BYTES = 16 << 20;

/** What is worked out once for all the inputs of one task. */
interface Prepared {
  readonly filter: KeyFilter | null;
  readonly engine: CopyEngine | null;
  /** For results that may be dropped or gain members, and for `--as` on those. */
  readonly selection: Selection | null;
  readonly shaper: Shaper | null;
  /** For `--as` alone. */
  readonly serialise: ((value: unknown) => string) | null;
}

/** Prints the results: from their bytes or, with `--as`, from their values. */
export class Printing extends Consumer {
  private readonly counts: SelectionCounts = { matches: 0, tested: 0, rejected: 0 };
  private readonly formatter: Formatter;
  private readonly prepared = new Map<Task, Prepared>();

  constructor(
    private task: Task,
    write: Write,
  ) {
    super();
    const { flags, head, joinsResults, keepsGoing } = task;
    // Only what is printed straight from the input is indented as it is copied.
    const indentsLater = task.isPretty && (needsSelector(flags) || task.shapePlan !== null);
    const output = new Output(indentsLater ? indented(write) : write, keepsGoing ? MAX_RETRACTABLE_BYTES : undefined);
    this.formatter = new Formatter(output, {
      list: joinsResults ? "json" : "ndjson",
      isPretty: task.isPretty && !indentsLater,
      head,
      keepsEnvelope: flags.keepsEnvelope,
    });
  }

  get results(): number {
    return this.formatter.results;
  }

  /** The JSON texts that have been printed: results or, with their envelopes, documents. */
  get texts(): number {
    return this.formatter.texts;
  }

  override get selectionCounts(): SelectionCounts {
    return this.counts;
  }

  planFor(task: Task): Plan {
    const { shapePlan, action } = task;
    // A survey sees keys as they are written.
    const isSurvey = action === "outline" || action === "infer";
    const settings = isSurvey ? { ...task.settings, keys: undefined, convert: null } : task.settings;
    const filter = filterFor(task);
    const selection = needsSelector(task.flags) ? new Selection({ ...task, settings }, filter) : null;
    const isPrinted = action === "print";
    this.prepared.set(task, {
      filter,
      engine: CopyEngine.create(settings, this.formatter.isPretty ? Spacing.Indented : Spacing.Compact, encodeName),
      selection,
      shaper: selection && shapePlan && new Shaper(shapePlan(settingsForResult(settings)), filter, isPrinted),
      serialise: selection === null && shapePlan !== null ? serialiserFor(filter, settings) : null,
    });
    return selection?.route.whole ?? shapePlan?.(settings) ?? eventPlan(settings, "spans");
  }

  follow(parser: TextParser, task: Task, input: InputContext): void {
    this.task = task;
    const { formatter, selectionCounts: counts } = this;
    const { filter, engine, selection, shaper, serialise } = this.prepared.get(task) as Prepared;
    if (serialise !== null) return;
    const isForOutput = task.action === "print";
    const listener = selection
      ? new Selector(parser, formatter, { selection, shaper, input, counts, isForOutput })
      : new Printer(parser, formatter, {
          filter,
          convertsKeys: true,
          splitsArray: task.splitsArray,
          settlesEachResult: task.isMany || task.splitsArray,
          report: isForOutput ? (fault: Fault) => parser.fail(fault) : null,
        });
    parser.listen(listener, undefined, engine && new CopyDriver(engine, listener));
  }

  take(values: unknown[]): void {
    const { formatter, task } = this;
    const { serialise } = this.prepared.get(task) as Prepared;
    for (const value of serialise === null ? [] : values) {
      const isSplit = task.splitsArray && Array.isArray(value);
      for (const result of isSplit ? value.slice(0, task.head - this.results) : [value]) {
        const text = (serialise as (value: unknown) => string)(result);
        formatter.separate();
        formatter.output.text(text);
        formatter.endResult();
        if (task.isMany) formatter.settle();
      }
    }
    this.flush();
  }

  override endInput(): void {
    this.formatter.settle();
  }

  override abandonInput(): boolean {
    this.formatter.dropUnsettled();
    return !this.formatter.output.hasSpilled;
  }

  override flush(): void {
    this.formatter.output.flush();
  }

  override finish(): void {
    this.formatter.finish();
    this.flush();
  }
}

/** Counts or checks results that have to be tested first. They are printed with no members, and to nowhere. */
export class Discarding extends Printing {
  private readonly head: number;

  constructor(
    task: Task,
    private readonly writeCount: Write | null,
  ) {
    super(task, () => {});
    this.head = task.head;
  }

  override abandonInput(): boolean {
    super.abandonInput();
    return true;
  }

  override finish(): void {
    this.writeCount?.(Buffer.from(`${Math.min(this.results, this.head)}\n`));
  }
}
