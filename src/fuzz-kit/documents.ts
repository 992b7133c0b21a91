import * as fc from "fast-check";
import { decode, plansFor } from "../decode/calls.js";
import { TokenTable } from "../keys/token-table.js";
import { Scope } from "../model/scope.js";
import { isMap, propertyOf, withoutPrototype } from "../objects.js";
import { checkNames, rejectOption } from "../options/checks.js";
import { type FormatName, hasManyDocuments } from "../options/formats.js";
import { pickCallOptions } from "../options/per-call.js";
import { selectionsOf } from "../options/selections.js";
import type { Settings } from "../options/settings.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import { decodeWhole } from "../parse/whole-text.js";
import { EVERY } from "../path/parse.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import type { Template } from "../shape/types.js";
import { Accepted } from "./budget.js";
import { Generator, type Spot, type TestPart } from "./generator.js";
import { documentPart } from "./layout.js";
import { leaf } from "./parts.js";
import { print, type Tree } from "./tree.js";

/** The decoder's options, and one more. */
export interface DocumentOptions extends Options {
  /** Values for shapes that chance would not satisfy: by shape, a list or an arbitrary of what stands in the JSON. */
  samples?: ReadonlyMap<Template, readonly unknown[] | fc.Arbitrary<unknown>> | undefined;
}

/** One input: its documents, and how they are laid out. */
export interface Draft {
  trees: Tree[];
  /** What stands between tokens. */
  gap: string;
  /** What comes before each document, and what follows it. */
  opening: string;
  ending: string;
  /** What follows the last document. */
  trailer: string;
}

export const DOCUMENT_OPTIONS: readonly string[] = [...DECODE_OPTIONS, "samples"];

const MAX_LEVELS = 64;

/** By format, what may stand before a document, between its tokens and after it. */
const LAYOUTS: Record<FormatName, { openings: string[]; gap: string; endings: string[] }> = {
  json: { openings: [""], gap: "\r\n\t", endings: ["", "\n", "\r\n"] },
  ndjson: { openings: [""], gap: "\t", endings: ["\n", "\r\n"] },
  concat: { openings: [""], gap: "\r\n\t", endings: [" ", "\n", "\r\n"] },
  sse: {
    openings: ["data:", ": ping\nevent: e\nid: 1\ndata: "],
    gap: "\r\ndata:",
    endings: ["\n\n", "\r\n\r\n", "\r\r"],
  },
};

export const printDraft = ({ trees, gap, opening, ending, trailer }: Draft): string =>
  trees.map((tree) => opening + print(tree, gap) + ending).join("") + trailer;

/**
 * A fast-check arbitrary of JSON texts that `decode(text, { as: shape, ...options })` accepts. Generating throws a
 * `TypeError` that says why, if none can be found.
 */
export function documentFor(shape?: Template, options: DocumentOptions = {}): fc.Arbitrary<string> {
  return draftsFor(shape, options).drafts.map(printDraft);
}

export function draftsFor(
  shape: Template | undefined,
  given: DocumentOptions,
  offersEdges = false,
): { drafts: fc.Arbitrary<Draft>; settings: Settings; hasEdges: boolean } {
  checkNames(given, DOCUMENT_OPTIONS);
  const { samples, ...rest } = withoutPrototype(given);
  const options: Options = { ...rest, ...pickCallOptions(undefined), as: shape ?? propertyOf(rest, "as") };
  const { settings } = plansFor(options).whole;
  const { envelope, format, limits } = settings;
  const isolated = isolateTokens(options);
  const testPart: TestPart = (text, as, scope) => {
    const verbatim = scope.isVerbatim ? "$" : undefined;
    return decode(text, {
      ...isolated(),
      as,
      verbatim,
      at: undefined,
      where: undefined,
      with: undefined,
      select: undefined,
      format: "json",
      envelope: false,
      allow: undefined,
      events: undefined,
      requireDone: false,
    });
  };
  const generator = new Generator(settings, toSamples(samples), testPart, offersEdges);
  const root: Spot = { scope: Scope.root(settings), depthLeft: Math.min(limits.depth, MAX_LEVELS), path: "" };

  // An envelope or a filter with no path belongs to a stream, whose path is then [*].
  const isStream = envelope !== false || (settings.where !== undefined && settings.at === undefined);
  const usualPath = isStream && !hasManyDocuments(settings) ? [EVERY] : [];
  const selections = selectionsOf(settings).map((selection) => ({ ...selection, at: selection.at ?? usualPath }));
  const outer = typeof envelope === "boolean" ? leaf(fc.constant("null")) : generator.valuesOf(envelope, root);
  const tree = documentPart(generator, testPart, selections, outer, root);
  if (tree === undefined) {
    throw new TypeError(
      `No document of up to ${root.depthLeft} levels fits the shape. It requires itself, or more depth, or a value ` +
        "from an empty TokenTable or an empty list of variants.",
    );
  }
  const layout = LAYOUTS[format];
  const drafts = fc.record({
    trees: hasManyDocuments(settings) ? fc.array(tree.arbitrary, { maxLength: 4 }) : fc.tuple(tree.arbitrary),
    opening: fc.constantFrom(...(settings.events?.map((type) => `event: ${type}\ndata: `) ?? layout.openings)),
    trailer: fc.constant(settings.requireDone ? "data: [DONE]\n\n" : ""),
    gap: fc.constantFrom("", " ", layout.gap, ...(settings.jsonc ? ["/* , */"] : [])),
    ending: fc.constantFrom(...layout.endings),
  });
  const test = (draft: Draft) => {
    const plans = plansFor(isolated());
    return decodeWhole(isStream ? streamPlanOf(plans) : plans.whole, printDraft(draft), undefined);
  };
  const trial = { test, subject: "the shape under these options", isWhole: true };
  return { drafts: new Accepted<Draft>(generator.budget, drafts, trial), settings, hasEdges: generator.hasEdges };
}

/** Trial decodes get a copy of the token table, so that they intern nothing into the caller's. */
function isolateTokens(options: Options): () => Options {
  const { tokens } = options;
  if (tokens === undefined) return () => options;
  let copy: TokenTable | undefined;
  let copied = 0;
  return () => {
    const { count, limit } = tokens.stats();
    if (copied !== count || copy?.stats().count !== count) copy = new TokenTable(Object.keys(tokens.tokens), { limit });
    copied = count;
    return { ...options, tokens: copy };
  };
}

function toSamples(samples: DocumentOptions["samples"] = new Map()): Map<Template, fc.Arbitrary<string>> {
  const wanted = "a Map from shapes to arbitraries or lists of JSON values";
  if (!isMap(samples as unknown)) rejectOption("samples", wanted, samples);
  const toText = (value: unknown): string => JSON.stringify(value) ?? rejectOption("samples", wanted, value);
  return new Map(
    [...samples].map(([shape, values]) => {
      const isList = Array.isArray(values) && values.length > 0;
      const arbitrary = isList ? fc.constantFrom(...values) : (values as fc.Arbitrary<unknown>);
      if (typeof arbitrary?.generate !== "function") rejectOption("samples", wanted, values);
      return [shape, arbitrary.map(toText)];
    }),
  );
}
