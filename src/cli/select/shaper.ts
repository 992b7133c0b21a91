import { DecodeError, type Place } from "../../errors.js";
import type { KeyFilter } from "../../kernel/copy-engine.js";
import type { Plan } from "../../model/model.js";
import type { Settings } from "../../options/settings.js";
import { TextParser } from "../../parse/text-parser.js";
import { faultOf } from "../messages/report.js";
import { clashWith } from "../print/printer.js";
import { serialiserFor } from "../print/serialiser.js";
import { childrenOf } from "./compact-json.js";
import { scopeAt } from "./selection-plan.js";

/** The settings under which the copy of one result is decoded. */
export function settingsForResult(settings: Settings): Settings {
  return {
    ...settings,
    at: undefined,
    format: "json",
    encoding: undefined,
    verbatim: scopeAt(settings, settings.at).paths,
  };
}

/** Applies `--as` to the copies of the results that `--where` has kept, so the others need not fit the shape. */
export class Shaper {
  private readonly serialise: (value: unknown) => string;

  /** Without `isPrinted` a result is only checked. */
  constructor(
    private readonly plan: Plan,
    private readonly picks: KeyFilter | null,
    isPrinted: boolean,
  ) {
    this.serialise = isPrinted ? serialiserFor(picks, plan.settings) : () => "{}";
  }

  /** Gives the text to print, or the error, which is placed at the result's start. */
  apply(
    copy: Uint8Array,
    pathToResult: () => (string | number)[],
    placeOfResult: () => Place,
  ): Uint8Array | DecodeError {
    const parser = new TextParser(this.plan, "collect");
    try {
      parser.write(copy);
      parser.end();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return new DecodeError(faultOf(error), [...pathToResult(), ...error.path], placeOfResult());
    }
    const text = this.serialise(parser.result());
    const taken = childrenOf(text).find(
      ({ step }) => typeof step === "string" && this.picks?.isReserved({ wire: step, text: step }),
    );
    return taken ? new DecodeError(clashWith(`${taken.step}`), pathToResult(), placeOfResult()) : Buffer.from(text);
  }
}
