import { Findings, surveyPlan } from "../../infer/findings.js";
import { toModule } from "../../infer/module.js";
import type { SurveyOptions } from "../../infer/options.js";
import type { Plan } from "../../model/model.js";
import { toSettings } from "../../options/settings.js";
import { TEXT_OPTIONS } from "../../options/table.js";
import { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/arguments.js";
import type { Consumer, Write } from "../modes/consumer.js";
import { Printing } from "../modes/print.js";
import { outlineLines } from "./outline-table.js";

/** Prints the outline of the results, or a module with their shapes. */
export class Surveying implements Consumer {
  protected readonly findings: Findings;

  constructor(
    private readonly task: Task,
    private readonly write: Write,
  ) {
    this.findings = new Findings(task.action === "infer");
  }

  get results(): number {
    return this.findings.count;
  }

  planFor({ settings }: Task): Plan {
    return surveyPlan(settings);
  }

  follow(parser: TextParser, _task: Task): void {
    this.findings.follow(parser);
  }

  take(_values: unknown[]): void {}

  finish(): void {
    const { findings, task } = this;
    const options = task.options as SurveyOptions;
    if (task.action === "infer") this.write(Buffer.from(toModule(findings.type(task.settings.convert), options)));
    else for (const line of outlineLines(() => findings.outline(options.at), task)) this.write(Buffer.from(line));
  }
}

/**
 * For `--skip-bad` and `--head`. A survey cannot take back the start of a bad line, nor stop between results, and the
 * printer does both. So this one reads what the printer would have printed.
 */
export class SurveyingPrinted extends Surveying {
  private readonly printing: Printing;
  private readonly parser: TextParser;
  /** It waits until the input's own parser has left the window. */
  private readonly printed: Uint8Array[] = [];

  constructor(task: Task, write: Write) {
    super(task, write);
    this.printing = new Printing(task, (bytes) => this.printed.push(bytes.slice()));
    const limits = { ...task.settings.limits, totalBytes: Infinity };
    this.parser = new TextParser(
      surveyPlan(toSettings({ format: "ndjson", allow: ["nan"], limits }, TEXT_OPTIONS)),
      "stream",
    );
    this.findings.follow(this.parser);
  }

  override follow(parser: TextParser, task: Task): void {
    this.printing.follow(parser, task);
  }

  override take(): void {
    this.printing.flush();
    for (const bytes of this.printed.splice(0)) this.parser.write(bytes);
  }

  endInput(): void {
    this.printing.endInput();
  }

  override finish(): void {
    this.take();
    this.parser.end();
    super.finish();
  }
}
