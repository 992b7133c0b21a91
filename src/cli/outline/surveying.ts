import { Findings, surveyPlan } from "../../infer/findings.js";
import { type Syntax, toModule } from "../../infer/module.js";
import type { SurveyOptions } from "../../infer/options.js";
import type { Plan } from "../../model/model.js";
import { type Settings, toSettings } from "../../options/settings.js";
import { TEXT_OPTIONS } from "../../options/table.js";
import { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/task.js";
import { STANDARD, warn } from "../io/destination.js";
import { Consumer, type InputContext, type SelectionCounts, type Write } from "../modes/consumer.js";
import { Printing } from "../modes/print.js";
import { outlineLines } from "./outline-table.js";

const INCOMPLETE = "// Incomplete: the input has a fault, and only the values before it were seen.\n";

function syntaxFor(file: string): Syntax {
  if (/\.cjs$/i.test(file)) return "commonjs";
  return /\.m?js$/i.test(file) ? "module" : "typescript";
}

/** Whether to read on if another document follows the first, as one does in NDJSON that is named `.json`. */
const mayBeMany = ({ options, settings }: Task): boolean =>
  options.format === undefined && !settings.allow.includes("surroundingText");

/** Prints the outline of the results, or a module with their shapes. */
export class Surveying extends Consumer {
  protected readonly findings: Findings;
  /** The settings of the current input, if it was not declared to be many documents and is read as such. */
  private undeclared: Settings | undefined = undefined;
  /** A format that reads every input so far. */
  private format: SurveyOptions["format"];

  constructor(
    private readonly task: Task,
    private readonly write: Write,
  ) {
    super();
    this.findings = new Findings(task.action === "infer");
    this.format = task.options.format;
  }

  get results(): number {
    return this.findings.count;
  }

  planFor(task: Task): Plan {
    return surveyPlan(mayBeMany(task) ? { ...task.settings, format: "concat" } : task.settings);
  }

  follow(parser: TextParser, task: Task, _input: InputContext): void {
    this.undeclared = mayBeMany(task) ? task.settings : undefined;
    this.format ??= task.options.format;
    this.findings.follow(parser, false);
  }

  take(_values: unknown[]): void {}

  override endInput(): void {
    // A series of documents may be empty, but JSON may not. This throws the parser's own error.
    if (this.undeclared && this.findings.documents === 0) new TextParser(surveyPlan(this.undeclared), "stream").end();
    this.reportManyDocuments();
  }

  override abandonInput(): boolean {
    this.findings.discardUnfinished();
    this.reportManyDocuments();
    return true;
  }

  override finish(): void {
    this.print("");
  }

  override finishAfterFault(): void {
    this.findings.discardUnfinished();
    this.reportManyDocuments();
    if (this.results === 0 || this.task.output !== STANDARD) return;
    this.print(INCOMPLETE);
    warn(`decant: --${this.task.action} covers only the values that came before the fault.`);
  }

  private reportManyDocuments(): void {
    const { documents } = this.findings;
    if (this.undeclared === undefined || documents < 2) return;
    this.undeclared = undefined;
    this.format = "concat";
    warn(`decant: warning: the input was read as ${documents} documents. Other modes need --from ndjson or concat.`);
  }

  private print(moduleHeader: string): void {
    const { findings, task } = this;
    const options = { ...task.options, format: this.format } as SurveyOptions;
    if (task.action === "infer") {
      const source = toModule(findings.type(task.settings.convert), options, syntaxFor(task.output));
      this.write(Buffer.from(moduleHeader + source));
    } else for (const line of outlineLines(() => findings.outline(options.at), task)) this.write(Buffer.from(line));
  }
}

/** For flags that choose among the results, such as `--head`. The printer applies them, and this surveys its output. */
export class SurveyingPrinted extends Surveying {
  private readonly printing: Printing;
  private readonly parser: TextParser;
  /** The output is queued, because the input's parser is still using the shared window. */
  private readonly printed: Uint8Array[] = [];

  constructor(task: Task, write: Write) {
    super(task, write);
    this.printing = new Printing(task, (bytes) => this.printed.push(bytes.slice()));
    const limits = { ...task.settings.limits, totalBytes: Infinity };
    this.parser = new TextParser(
      surveyPlan(toSettings({ format: "ndjson", allow: ["nan"], limits }, TEXT_OPTIONS)),
      "stream",
    );
    this.findings.follow(this.parser, true);
  }

  override get selectionCounts(): SelectionCounts {
    return this.printing.selectionCounts;
  }

  override planFor(task: Task): Plan {
    return this.printing.planFor(task);
  }

  override follow(parser: TextParser, task: Task, input: InputContext): void {
    this.printing.follow(parser, task, input);
  }

  override abandonInput(): boolean {
    return this.printing.abandonInput();
  }

  override take(): void {
    this.printing.flush();
    for (const bytes of this.printed.splice(0)) this.parser.write(bytes);
  }

  override endInput(): void {
    this.printing.endInput();
  }

  override finish(): void {
    this.take();
    this.parser.end();
    super.finish();
  }

  override finishAfterFault(): void {
    this.take();
    super.finishAfterFault();
  }
}
