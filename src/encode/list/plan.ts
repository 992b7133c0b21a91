// Checks the options of the calls that write a list, and compiles its writers.
import { ANY_ITEM, type Scope } from "../../model/scope.js";
import { getOrCreate } from "../../objects.js";
import { checkChoice, checkNames, rejectOption } from "../../options/checks.js";
import { checkCallOption } from "../../options/per-call.js";
import type { Settings } from "../../options/settings.js";
import { EVERY, isWildcard } from "../../path/parse.js";
import { cachePlans } from "../../plan/plan-cache.js";
import { type Naming, namingFor } from "../../plan/wire-naming.js";
import { WriterCompiler } from "../compiler.js";
import type { Write } from "../frame.js";
import type { ListFormat } from "../framing.js";
import { ENCODE_OPTIONS, type EncodeEachOptions, optionOf, readIndent, WRITER_OPTIONS } from "../options.js";

const FORMATS: readonly ListFormat[] = ["json", "ndjson", "sse"];

const PLAN_OPTIONS = /* @__PURE__ */ (() => [...WRITER_OPTIONS, "format", "at"] as const)();

/** What all calls with the same shape, key options, format and path share. */
class ListPlan {
  readonly format: ListFormat;
  /** The keys and indexes that lead to the list. */
  readonly path: readonly (string | number)[];
  readonly naming: Naming;
  readonly writeEnvelope: Write;
  /** The scope of the array, or `undefined` where each item is a document of its own. */
  private readonly scope: Scope | undefined;
  private readonly writers = new Map<Scope, Write>();
  private readonly writeUsual: Write;

  constructor(private readonly settings: Settings) {
    const { at = [EVERY], format } = settings;
    const path = at.slice(0, -1);
    if (at.at(-1) !== EVERY || path.some(isWildcard)) {
      throw new TypeError('The option "at" must end with [*] and have no other wildcard, as in "features[*]".');
    }
    this.format = format as ListFormat;
    this.path = path as (string | number)[];
    this.naming = namingFor(settings);
    const { root } = this.naming;
    this.scope = format === "json" ? this.path.reduce((scope, step) => scope.below(step), root) : undefined;
    this.writeUsual = this.writerIn(this.scope?.below(ANY_ITEM) ?? root);
    this.writeEnvelope = new WriterCompiler({ ...settings, as: undefined }).compile();
  }

  writerFor(index: number): Write {
    const { scope } = this;
    return scope?.tellsItemsApart ? this.writerIn(scope.below(index)) : this.writeUsual;
  }

  /** The paths of `verbatim` count from the document's root, so an item's writer gets what is left of them. */
  private writerIn(scope: Scope): Write {
    const compile = (): Write => new WriterCompiler({ ...this.settings, verbatim: scope.paths }).compile();
    return getOrCreate(this.writers, scope, compile);
  }
}

const planFor = /* @__PURE__ */ cachePlans(PLAN_OPTIONS, (settings) => new ListPlan(settings));

/** One call's options, checked. */
export interface ListCall {
  readonly plan: ListPlan;
  readonly indent: string;
  readonly envelope: EncodeEachOptions["envelope"];
  readonly signal: AbortSignal | undefined;
}

export function readListOptions(options: EncodeEachOptions = {}, usualFormat: ListFormat = "json"): ListCall {
  checkNames(options, [...ENCODE_OPTIONS, "format", "at", "envelope", "signal"]);
  const format = checkChoice("format", optionOf(options, "format"), FORMATS) ?? usualFormat;
  const indent = readIndent(optionOf(options, "indent"));
  const at = optionOf(options, "at");
  const envelope = optionOf(options, "envelope");
  const signal = optionOf(options, "signal");
  checkCallOption("signal", signal);
  if (envelope !== undefined) {
    if (Object(envelope) !== envelope) rejectOption("envelope", "an object, or a function that gives one", envelope);
    if (at === undefined) throw new TypeError('The option "envelope" needs "at", which says where the list stands.');
  }
  if (at !== undefined && format !== "json") {
    throw new TypeError(`The option "at" needs format: "json", since "${format}" has nothing around its items.`);
  }
  if (indent !== "" && format === "ndjson") {
    throw new TypeError('The option "indent" cannot be used with "ndjson", where each item is one line.');
  }
  const given = Object.fromEntries(PLAN_OPTIONS.map((name) => [name, optionOf(options, name)]));
  return { plan: planFor({ ...given, format }), indent, envelope, signal };
}
