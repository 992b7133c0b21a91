import { type Settings, toSettings } from "../options/settings.js";
import { TEXT_OPTIONS } from "../options/table.js";
import type { CallOptions, Input } from "../options/types.js";
import { TextParser } from "../parse/text-parser.js";
import { Findings, surveyPlan } from "./findings.js";
import { toModule } from "./module.js";
import type { SurveyOptions } from "./options.js";
import type { OutlineRow } from "./outline.js";
import type { Type } from "./type.js";

const SURVEY_OPTIONS = [...TEXT_OPTIONS, "at", "ifAbsent"].filter((name) => name !== "verbatim");

/** Learns the structure of JSON of any size, in one pass and bounded memory. */
export class Survey {
  private readonly settings: Settings;
  private readonly parser: TextParser;
  private readonly findings: Findings;

  /** With `"plain"` it looks for no dates, integers or tags, and is quicker. `onError` is as in `decodeEach`. */
  constructor(
    private readonly options: SurveyOptions = {},
    detail: "full" | "plain" = "full",
    onError?: CallOptions["onError"],
  ) {
    this.settings = toSettings(options, SURVEY_OPTIONS);
    this.parser = new TextParser(surveyPlan(this.settings), "stream", onError);
    this.findings = new Findings(detail === "full");
    this.findings.follow(this.parser, onError !== undefined);
  }

  /** Throws a `DecodeError` for bad input. The items that were finished before the fault stay in the outline. */
  write(chunk: Input): this {
    return this.read(() => this.parser.write(chunk));
  }

  end(): this {
    return this.read(() => this.parser.end());
  }

  private read(step: () => void): this {
    try {
      step();
      return this;
    } catch (error) {
      this.findings.discardUnfinished();
      throw error;
    }
  }

  /** It may be called before the input ends. */
  outline(): OutlineRow[] {
    return [...this.findings.outline(this.options.at)];
  }

  /** The type of each value that `at` matches, or of each document. */
  type(): Type {
    return this.findings.type(this.settings.convert);
  }

  /** The text of a TypeScript module with that type's shapes. `onErrorSource` is added to its options. */
  module(onErrorSource?: string): string {
    return toModule(this.type(), this.options, "typescript", onErrorSource);
  }
}
